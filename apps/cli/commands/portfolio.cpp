#include <cmath>
#include <numeric>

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
  if (group.low > group.high) {
    throw Infeasible(
        fmt::format("infeasible: {} has its low limit above its high one", group.name));
  }
  for (const std::string& name : parse_list("--group", rest)) {
    const std::size_t asset = reader::find_name(assets, name, "--group");
    if (std::count(group.assets.begin(), group.assets.end(), asset) > 0) {
      throw InvalidInput(fmt::format("{} names '{}' twice", group.name, name));
    }
    group.assets.push_back(asset);
  }
  return group;
}

// The first point stands for the whole frontier, with the effort of all and any point's failure.
Result summary_of(const std::vector<models::FrontierPoint>& frontier) {
  Result summary = frontier.front().result;
  for (std::size_t k = 1; k < frontier.size(); ++k) {
    const Result& point = frontier[k].result;
    add_effort(summary, point);
    if (!point.guarantee) summary.guarantee.reset();
    if (point.status != summary.status && point.status != Status::optimal) {
      summary.status = point.status;
      summary.message = fmt::format("at point {} of the frontier, {}", k + 1, point.message);
    }
  }
  return summary;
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
    flags.number({"--min-return", "R", "The least mean return"}, mandate_.min_return);
    flags.toggle("--min-risk", "Minimise the semideviation alone", mandate_.min_risk);
    flags.number({"--target", "T", "Measure shortfall below this return, not below the mean"},
                 mandate_.target);
    flags.count({"--frontier", "K", "Solve at K returns, from the optimum's to the highest"},
                points_, 2, 10'000);
    flags.text({"--weights", "FILE", "Score these weights, matched by name, and do not optimise"},
               weights_);
    shared_.declare(flags);
  }

  void run() override {
    check();
    reader::Returns returns = input_.read(shared_);
    for (const std::string& text : groups_) {
      mandate_.groups.push_back(parse_group(text, returns.names));
    }
    const models::Problem problem = models::portfolio(to_data(std::move(returns)), mandate_);

    const std::size_t n = problem.names.size();
    const char* kind = !weights_.empty() ? "Given portfolio" : points_ ? "Frontier" : "Portfolio";
    Report report{*this, shared_, problem, input_.name(),
                  fmt::format("{} of {} asset{}", kind, n, n == 1 ? "" : "s")};
    if (weights_.empty()) {
      optimise(report);
    } else {
      score(report);
    }
    publish(report);
  }

 private:
  void check() const {
    shared_.check(flags, weights_);
    ReturnsInput::check(flags, shared_);
    if (weights_.empty()) return;
    flags.refuse({"--min-weight", "--max-weight", "--group", "--min-return", "--frontier",
                  "--method", "--variant", "--stop", "--eps", "--alpha", "--max-calls",
                  "--budget-scale", "--time-limit", "--trace"},
                 "does not apply with --weights, which scores a portfolio and optimises nothing");
    if (weights_ == "-" && shared_.file == "-") {
      throw InvalidInput("FILE and --weights cannot both be standard input");
    }
  }

  void optimise(Report& report) const {
    Run run(shared_);
    if (points_) {
      report.frontier = run.frontier(report.problem, mandate_, *points_);
      report.result = summary_of(report.frontier);
    } else {
      report.result = run.solve(report.problem);
    }
    report.history = run.history(report.problem);
  }

  void score(Report& report) const {
    const models::Problem& problem = report.problem;
    const reader::Weights weights =
        reader::read_weights({weights_}, problem.names, {.decimal = shared_.format.decimal});
    shared_.note(weights.notes);
    // Rounded weights miss 1 by a little. More than that is a mistake.
    const double total = std::accumulate(weights.values.begin(), weights.values.end(), 0.0);
    if (!(std::abs(total - 1) <= 0.0201)) {
      throw InvalidInput(
          fmt::format("the weights in {} sum to {:g}, but they must sum to 1{}", weights_, total,
                      std::abs(total - 100) <= 2 ? "; write percentages with a % sign" : ""));
    }
    if (std::abs(total - 1) > 1e-6) {
      Shared::warn(fmt::format("the weights sum to {:.7g}, and are scored as they are", total));
    }

    const Risk& risk = shared_.risk;
    const RiskValue value = evaluate(problem.scenarios, weights.values, risk, problem.measure);
    report.scored = true;
    report.result = {.message = "the weights were given",
                     .x = weights.values,
                     .objective = value.objective,
                     .mean = value.mean,
                     .semideviation = value.semideviation,
                     .z = detail::z_at(risk, value.semideviation)};
  }

  Shared shared_;
  ReturnsInput input_;
  models::Mandate mandate_;
  std::vector<std::string> groups_;
  std::optional<std::size_t> points_;
  std::string weights_;
};

}  // namespace

std::unique_ptr<Command> portfolio_command() { return std::make_unique<Portfolio>(); }

}  // namespace lprisk::cli
