// What the investor holds, allows and asks for. Messages name each field by its flag.
#pragma once

#include <optional>

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::models {

/// low <= the total weight of some assets <= high.
struct Group {
  std::string name;
  std::vector<std::size_t> assets;
  double low = 0;
  double high = 1;
};

/// Returns are per period, and net of the cost of trading.
struct Mandate {
  double min_weight = 0;
  double max_weight = 1;
  std::vector<Group> groups = {};
  std::optional<double> min_return = std::nullopt;
  bool min_risk = false;                        ///< Drops the mean from the objective.
  std::optional<double> target = std::nullopt;  ///< Shortfall is below this return, not the mean.

  /// The present weight of each asset, or empty. What they leave of 1 is cash, to be invested.
  /// The turnover is the sum of |weight - holding|.
  std::vector<double> holdings = {};
  /// Times the turnover, it comes off the return of every scenario.
  std::optional<double> trade_cost = std::nullopt;
  std::optional<double> max_turnover = std::nullopt;
  std::optional<double> max_gross = std::nullopt;  ///< On the sum of |weight|.
  std::vector<LinearLimit> limits = {};            ///< Each has a coefficient for every asset.
  /// Maximises (mean return - target) / semideviation. The objective is minus that ratio.
  bool max_ratio = false;
  std::optional<double> periods_per_year = std::nullopt;  ///< Asks for yearly figures as well.
};

/// Throws InvalidInput for a field that is out of range or contradicts another, and Infeasible for
/// bounds that cannot sum to 1.
void validate(const Mandate& mandate, std::size_t assets);

/// Throws InvalidInput unless there is a weight for each asset, and their sum is from `least` to 1,
/// give or take the 0.02 that rounded weights can miss by. Returns the sum.
double checked_sum(ConstVector weights, std::size_t assets, std::string_view flag, double least);

/// The sum of |weight - origin|. An empty origin is 0.
[[nodiscard]] double distance(ConstVector weights, ConstVector origin = {});

}  // namespace lprisk::models
