#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/cli/returns_input.hpp>
#include <lprisk/apps/cli/run.hpp>

namespace lprisk::cli {
namespace {

// A,B:LOW:HIGH, read from the right, since a name may hold a colon.
models::Group parse_group(const std::string& text, const std::vector<std::string>& assets) {
  models::Group group{.name = "--group " + text, .assets = {}};
  std::string rest = text;
  const auto take_limit = [&](double otherwise) {
    const std::size_t colon = rest.rfind(':');
    if (colon == std::string::npos) {
      throw InvalidInput(fmt::format("--group is '{}', but it must be like A,B:0:0.3", text));
    }
    const std::string limit = rest.substr(colon + 1);
    rest.resize(colon);
    return limit.empty() ? otherwise : parse_number("a limit of " + group.name, limit);
  };
  group.high = take_limit(HUGE_VAL);
  group.low = take_limit(-HUGE_VAL);
  if (text.ends_with("::")) throw InvalidInput(group.name + " sets no limit");
  for (const std::string& name : parse_list("--group", rest)) {
    const std::size_t asset = reader::find_name(assets, name, "--group");
    if (std::count(group.assets.begin(), group.assets.end(), asset) > 0) {
      throw InvalidInput(fmt::format("{} names '{}' twice", group.name, name));
    }
    group.assets.push_back(asset);
  }
  return group;
}

class Portfolio final : public Command {
 public:
  Portfolio() {
    name = "portfolio";
    summary = "Choose weights that sum to 1, from prices or returns";
    examples = {"lprisk portfolio prices.csv -p 3 --max-weight 0.2",
                "lprisk portfolio --method bisection --max-calls 1e6 --seed 7",
                "lprisk portfolio --min-risk --frontier 20 --plot frontier.svg"};
    input_.declare(flags, shared_);

    flags.section("Portfolio (figures are fractions, per period)");
    flags.number({"--min-weight", "W", "Each asset's least weight; negative sells short (0)"},
                 mandate_.min_weight);
    flags.number({"--max-weight", "W", "Each asset's greatest weight (1)"}, mandate_.max_weight);
    flags.texts({"--group", "A,B:LOW:HIGH", "Limit these assets' total weight; may be repeated"},
                groups_);
    flags.text({"--limits", "FILE", "Rows of name,low,high and a coefficient for each asset"},
               limits_);
    flags.number({"--max-gross", "G", "The greatest sum of |weight|; 1.6 for a 130/30 fund"},
                 mandate_.max_gross);
    flags.number({"--min-return", "R", "The least mean return"}, mandate_.min_return);
    flags.toggle("--min-risk", "Minimise the semideviation alone", mandate_.min_risk);
    flags.number({"--target", "T", "Measure shortfall below this return, not below the mean"},
                 mandate_.target);
    flags.toggle("--max-ratio", "Maximise the mean return, less any target, over the semideviation",
                 mandate_.max_ratio);
    flags.count({"--frontier", "K", "Solve at K returns, from the optimum's to the highest"},
                points_, 2, 10'000);
    flags.text({"--weights", "FILE", "Score these weights, matched by name, and do not optimise"},
               weights_);
    flags.number({"--periods-per-year", "N", "Also show yearly figures; 252 for trading days"},
                 mandate_.periods_per_year);
    flags.text({"--output", "FILE", "Write the weights as CSV, for --weights and --holdings"},
               output_);

    flags.section("Rebalancing (the turnover is the sum of |weight - holding|)");
    flags.text({"--holdings", "FILE", "The present weights; the result lists the trades"},
               holdings_);
    flags.number({"--trade-cost", "RATE", "RATE times the turnover comes off every return"},
                 mandate_.trade_cost);
    flags.number({"--max-turnover", "T", "The greatest turnover"}, mandate_.max_turnover);
    shared_.declare(flags);
  }

  void run() override {
    check();
    reader::Returns returns = input_.read(shared_);
    read_mandate(returns.names);
    const std::size_t n = returns.names.size();
    const std::vector<std::string> dates = std::move(returns.dates);
    const models::Portfolio portfolio(to_data(std::move(returns)), mandate_, dates);

    const char* kind = !weights_.empty() ? "Given portfolio" : points_ ? "Frontier" : "Portfolio";
    Report report{*this, shared_, portfolio.assets(), input_.name(),
                  fmt::format("{} of {} asset{}", kind, n, n == 1 ? "" : "s")};
    PortfolioDetails& details =
        report.portfolio.emplace(PortfolioDetails{mandate_, {}, {}, output_});
    report.scored = !weights_.empty();
    if (report.scored) {
      details.allocation =
          portfolio.score(read_weights(weights_, report.problem.names), shared_.risk);
    } else {
      report.history = optimise(portfolio, details);
    }
    report.result = details.allocation.result;
    publish(report);
  }

 private:
  void check() const {
    shared_.check(flags, {weights_, holdings_, limits_}, {output_});
    ReturnsInput::check(flags, shared_);
    if (points_) {
      flags.refuse({"--output"},
                   "writes one portfolio, and --frontier has many: see them with --json, and ask "
                   "for one with --min-return");
    }
    if (mandate_.max_ratio) {
      flags.refuse({"-c"},
                   "does not apply with --max-ratio, which weighs risk by the ratio itself");
    }
    if (weights_.empty()) return;
    flags.refuse({"--min-weight", "--max-weight", "--group", "--limits", "--max-gross",
                  "--max-turnover", "--min-return", "--frontier", "--method", "--variant", "--stop",
                  "--eps", "--alpha", "--max-calls", "--budget-scale", "--time-limit", "--trace"},
                 "does not apply with --weights, which scores a portfolio and optimises nothing");
  }

  /// The other flags of the format describe FILE alone.
  [[nodiscard]] reader::Format format() const {
    return {.decimal = shared_.format.decimal, .encoding = shared_.format.encoding};
  }

  [[nodiscard]] std::vector<double> read_weights(const std::string& path,
                                                 const std::vector<std::string>& assets) {
    reader::Weights weights = reader::read_weights({path}, assets, format());
    shared_.note(weights.notes);
    return std::move(weights.values);
  }

  void read_mandate(const std::vector<std::string>& assets) {
    for (const std::string& text : groups_) mandate_.groups.push_back(parse_group(text, assets));
    if (!holdings_.empty()) mandate_.holdings = read_weights(holdings_, assets);
    if (limits_.empty()) return;
    reader::Limits limits = reader::read_limits({limits_}, assets, format());
    shared_.note(limits.notes);
    for (reader::Limit& row : limits.rows) {
      mandate_.limits.push_back({row.name, std::move(row.coefficients), row.low, row.high});
    }
  }

  History optimise(const models::Portfolio& portfolio, PortfolioDetails& details) const {
    Run run(shared_);
    run.watch(
        [&](const Options& options) {
          if (points_) details.frontier = portfolio.frontier(*points_, shared_.risk, options);
          details.allocation =
              points_ ? summary_of(details.frontier) : portfolio.solve(shared_.risk, options);
        },
        points_.value_or(1));
    return run.history(portfolio);
  }

  Shared shared_;
  ReturnsInput input_;
  models::Mandate mandate_;
  std::vector<std::string> groups_;
  std::optional<std::size_t> points_;
  std::string weights_, holdings_, limits_, output_;
};

}  // namespace

std::unique_ptr<Command> portfolio_command() { return std::make_unique<Portfolio>(); }

}  // namespace lprisk::cli
