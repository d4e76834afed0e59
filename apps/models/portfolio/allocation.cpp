#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/models/portfolio/allocation.hpp>
#include <lprisk/apps/models/portfolio/rules.hpp>
#include <lprisk/apps/models/problem.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::models {

Allocation allocation_of(Result result, const Mandate& mandate, ConstVector mean_losses) {
  Allocation all{std::move(result)};
  const Result& at = all.result;
  all.gross = distance(at.x);
  for (const Rule& rule : region_of(mandate, mean_losses).rules) {
    const double value = rule.value(at.x, mandate.holdings);
    const double unit = std::max({detail::vectors::largest_magnitude(rule.coefficients),
                                  std::abs(rule.per_turnover), rule.per_gross});
    const double slack = std::min(std::abs(value - rule.low), std::abs(value - rule.high));
    all.limits.push_back({rule.name, value, rule.low, rule.high, slack <= 1e-6 * unit});
  }
  if (!mandate.holdings.empty()) {
    const double turnover = distance(at.x, mandate.holdings);
    all.trading = {detail::vectors::difference(at.x, mandate.holdings), turnover,
                   mandate.trade_cost.value_or(0) * turnover};
  }
  if (mandate.max_ratio) {
    all.ratio = {-at.objective, at.proof ? std::optional(-at.proof->lower_bound) : std::nullopt};
  }
  if (const auto periods = mandate.periods_per_year) {
    const double root = std::sqrt(*periods);
    all.yearly = {*periods, -*periods * at.mean, root * at.semideviation,
                  all.ratio ? std::optional(root * all.ratio->value) : std::nullopt};
  }
  return all;
}

Allocation summary_of(const std::vector<FrontierPoint>& frontier) {
  Allocation first = static_cast<const Allocation&>(frontier.front());
  Result& summary = first.result;
  for (std::size_t k = 1; k < frontier.size(); ++k) {
    const Result& point = frontier[k].result;
    add_effort(summary, point);
    if (!point.guarantee) summary.guarantee.reset();
    if (point.status != summary.status && point.status != Status::optimal) {
      summary.status = point.status;
      summary.message = fmt::format("at point {} of the frontier, {}", k + 1, point.message);
    }
    std::vector<std::string>& known = summary.warnings;
    for (const std::string& warning : point.warnings) {
      if (std::count(known.begin(), known.end(), warning) == 0) known.push_back(warning);
    }
  }
  return first;
}

}  // namespace lprisk::models
