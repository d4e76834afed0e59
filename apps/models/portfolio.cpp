#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/apps/models/portfolio/conflict.hpp>
#include <lprisk/apps/models/portfolio/doubts.hpp>
#include <lprisk/apps/models/portfolio/pieces.hpp>
#include <lprisk/apps/models/portfolio/ratio.hpp>
#include <lprisk/solver/exact/duality.hpp>

namespace lprisk::models {
namespace {

Problem losses_of(Data returns, const Mandate& mandate) {
  for (double& value : returns.values) value = -value;
  Scenarios losses(returns.columns(), std::move(returns.values), {}, {},
                   std::move(returns.probabilities));
  validate(mandate, losses.columns());
  Measure measure{.with_mean = !mandate.min_risk};
  if (mandate.target) measure.threshold = -*mandate.target;
  return {std::move(losses), nullptr, measure, std::move(returns.names)};
}

std::unique_ptr<const Domain> domain_of(const Region& region) {
  std::unique_ptr<const Domain> domain = Pieces(region).domain(region.rules);
  if (!domain) throw Infeasible(explain_conflict(region));
  return domain;
}

void set_figures(Result& result, const RiskValue& value, const Risk& risk) {
  result.objective = value.objective;
  result.mean = value.mean;
  result.semideviation = value.semideviation;
  result.z = detail::z_at(risk, value.semideviation);
  if (std::optional<Proof>& proof = result.proof) {
    proof->lower_bound = std::min(proof->lower_bound, value.objective);
    proof->gap = value.objective - proof->lower_bound;
  }
}

}  // namespace

/// Solves in the pieces of the weights, at any minimum return, and answers in the weights.
class Portfolio::Solver {
 public:
  explicit Solver(const Portfolio& portfolio)
      : portfolio_(portfolio),
        pieces_(region(portfolio.mandate_)),
        split_(pieces_.table(portfolio.assets_.scenarios,
                             portfolio.mandate_.trade_cost.value_or(0))) {}

  [[nodiscard]] double highest_return() const {
    return -detail::linear_minimum(*domain_of(region(portfolio_.mandate_)), table().mean_row());
  }

  [[nodiscard]] Allocation solve(const Mandate& mandate, const Risk& risk,
                                 const Options& options) const {
    const std::unique_ptr<const Domain> domain = domain_of(region(mandate));
    const Measure& measure = portfolio_.assets_.measure;
    const Options inner = in_pieces(options);
    Result result = mandate.max_ratio ? maximise_ratio({table(), *domain, risk, measure}, inner,
                                                       portfolio_.doubt_of_target_)
                                      : lprisk::solve(table(), *domain, risk, inner, measure);
    result.x = pieces_.join(result.x);
    // Pieces that were filled out of order have overstated the cost.
    set_figures(result,
                mandate.trade_cost > 0
                    ? portfolio_.evaluate(result.x, risk)
                    : RiskValue{result.mean, result.semideviation, result.objective},
                risk);
    return portfolio_.report(std::move(result), mandate);
  }

 private:
  [[nodiscard]] Region region(const Mandate& mandate) const {
    return region_of(mandate, portfolio_.assets_.scenarios.mean_row());
  }
  [[nodiscard]] const Scenarios& table() const {
    return split_ ? *split_ : portfolio_.assets_.scenarios;
  }

  [[nodiscard]] Options in_pieces(const Options& options) const {
    Options result = options;
    if (!options.start.empty()) {
      detail::validate({.start = options.start}, Method::exact, true,
                       portfolio_.assets_.scenarios.columns());
      result.start = pieces_.cut(options.start);
    }
    if (options.on_iteration) {
      result.on_iteration = [&](const Iteration& iteration, ConstVector x) {
        options.on_iteration(iteration, pieces_.join(x));
      };
    }
    return result;
  }

  const Portfolio& portfolio_;
  Pieces pieces_;
  std::optional<Scenarios> split_;
};

Portfolio::Portfolio(Data returns, Mandate mandate, const std::vector<std::string>& dates)
    : assets_(losses_of(std::move(returns), mandate)),
      mandate_(std::move(mandate)),
      doubt_of_target_(doubt_of_target(mandate_, assets_.scenarios.mean_row(), dates)) {}

Allocation Portfolio::solve(const Risk& risk, const Options& options) const {
  check(risk);
  return Solver(*this).solve(mandate_, risk, options);
}

std::vector<FrontierPoint> Portfolio::frontier(std::size_t points, const Risk& risk,
                                               Options options) const {
  detail::require(points >= 2, "--frontier", static_cast<double>(points), "it must be at least 2");
  check(risk);
  const Solver solver(*this);
  std::vector<FrontierPoint> found{{solver.solve(mandate_, risk, options)}};
  const double high = solver.highest_return();
  const double low = found[0].min_return = std::min(-found[0].result.mean, high);
  Mandate mandate = mandate_;
  while (found.size() < points && found.back().result.status != Status::interrupted) {
    const double share = static_cast<double>(found.size()) / static_cast<double>(points - 1);
    const double least = std::lerp(low, high, share);
    mandate.min_return = least;
    if (options.method != Method::paper) {  // The theorems start from the centre.
      // The weights are nearly linear in the return, so the last two points predict the next.
      const ConstVector last = found.back().result.x;
      const ConstVector before = found.size() > 1 ? found[found.size() - 2].result.x : last;
      options.start.resize(last.size());
      for (std::size_t j = 0; j < last.size(); ++j) options.start[j] = 2 * last[j] - before[j];
    }
    found.push_back({solver.solve(mandate, risk, options), least});
  }
  return found;
}

Allocation Portfolio::score(std::vector<double> weights, const Risk& risk) const {
  check(risk);
  const double total = checked_sum(weights, assets_.scenarios.columns(), "--weights", 1);
  Result result{.message = "the weights were given", .x = std::move(weights)};
  set_figures(result, evaluate(result.x, risk), risk);
  if (std::abs(total - 1) > 1e-6) {
    result.warnings = {fmt::format("the weights sum to {:.7g}, and are scored as they are", total)};
  }
  return report(std::move(result), mandate_);
}

RiskValue Portfolio::evaluate(ConstVector weights, const Risk& risk) const {
  const double cost = mandate_.trade_cost.value_or(0) * distance(weights, mandate_.holdings);
  Measure measure = assets_.measure;
  if (measure.threshold) *measure.threshold -= cost;
  RiskValue value = lprisk::evaluate(assets_.scenarios, weights, risk, measure);
  value.mean += cost;
  if (measure.with_mean) value.objective += cost;
  if (mandate_.max_ratio) value.objective = -ratio_of(value, assets_.measure);
  return value;
}

void Portfolio::check(const Risk& risk) const {
  validate(risk);
  if (mandate_.max_ratio && risk.c != 1) {
    throw InvalidInput("-c does not apply with --max-ratio, which weighs risk by the ratio itself");
  }
}

Allocation Portfolio::report(Result result, const Mandate& mandate) const {
  if (!doubt_of_target_.empty()) result.warnings.push_back(doubt_of_target_);
  for (std::string& doubt : doubts_of(mandate_)) result.warnings.push_back(std::move(doubt));
  return allocation_of(std::move(result), mandate, assets_.scenarios.mean_row());
}

Problem portfolio(Data returns, const Mandate& mandate) {
  if (!mandate.holdings.empty() || mandate.max_gross || mandate.max_ratio) {
    throw InvalidInput("holdings, max_gross and max_ratio need the class Portfolio");
  }
  Problem problem = losses_of(std::move(returns), mandate);
  problem.domain = domain_of(region_of(mandate, problem.scenarios.mean_row()));
  return problem;
}

}  // namespace lprisk::models
