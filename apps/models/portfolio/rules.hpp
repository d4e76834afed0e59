// A mandate's limits in one form, so that they are imposed, blamed and reported alike.
#pragma once

#include <lprisk/apps/models/portfolio/mandate.hpp>

namespace lprisk::models {

/// low <= coefficients . weights + per_turnover * turnover + per_gross * gross <= high.
/// Only the convex side of a rule on the turnover or the gross exposure is finite.
struct Rule : LinearLimit {
  double per_turnover = 0;
  double per_gross = 0;
  /// Set if the rule is no more than bounds on this asset.
  std::optional<std::size_t> asset = std::nullopt;

  [[nodiscard]] double value(ConstVector weights, ConstVector holdings) const;
};

[[nodiscard]] Rule linear_rule(LinearLimit limit);

/// The weights that sum to 1, lie between two bounds and keep some rules.
struct Region {
  std::size_t assets = 0;
  double min_weight = 0;
  double max_weight = 1;
  std::vector<double> holdings = {};  ///< Empty unless the turnover costs or is limited.
  bool limits_gross = false;
  std::vector<Rule> rules = {};
};

/// Of a valid mandate, with its rules in the order in which they are blamed for a conflict.
[[nodiscard]] Region region_of(const Mandate& mandate, ConstVector mean_losses);

}  // namespace lprisk::models
