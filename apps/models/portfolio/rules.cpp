#include <algorithm>
#include <cmath>

#include <lprisk/apps/models/portfolio/rules.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::models {

Rule linear_rule(LinearLimit limit) {
  Rule rule{std::move(limit)};
  const std::vector<double>& terms = rule.coefficients;
  const auto used = [](double coefficient) { return coefficient != 0; };
  if (std::count_if(terms.begin(), terms.end(), used) == 1) {
    rule.asset = std::find_if(terms.begin(), terms.end(), used) - terms.begin();
  }
  return rule;
}

double Rule::value(ConstVector weights, ConstVector holdings) const {
  return detail::vectors::dot(coefficients, weights) + per_turnover * distance(weights, holdings) +
         per_gross * distance(weights);
}

Region region_of(const Mandate& mandate, ConstVector mean_losses) {
  const std::size_t n = mean_losses.size();
  const double rate = mandate.trade_cost.value_or(0);
  Region region{n, mandate.min_weight, mandate.max_weight};
  if (rate > 0 || mandate.max_turnover) region.holdings = mandate.holdings;
  region.limits_gross = mandate.max_gross.has_value();

  std::vector<Rule>& rules = region.rules;
  for (const Group& group : mandate.groups) {
    std::vector<double> members(n);
    for (const std::size_t asset : group.assets) members[asset] = 1;
    rules.push_back(linear_rule({group.name, std::move(members), group.low, group.high}));
  }
  for (const LinearLimit& limit : mandate.limits) rules.push_back(linear_rule(limit));
  const std::vector<double> none(n);
  if (mandate.max_gross) {
    rules.push_back({{"--max-gross", none, -HUGE_VAL, *mandate.max_gross}, 0, 1});
  }
  if (mandate.max_turnover) {
    rules.push_back({{"--max-turnover", none, -HUGE_VAL, *mandate.max_turnover}, 1});
  }
  // Last, so that a conflict is reported with the highest return that is attainable.
  if (mandate.min_return) {
    rules.push_back(
        {{"--min-return", detail::vectors::difference(none, mean_losses), *mandate.min_return},
         -rate});
  }
  return region;
}

}  // namespace lprisk::models
