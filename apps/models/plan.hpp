// The oracle calls that each theorem needs, for given constants. A count past 1e308 is infinite.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include <lprisk/theory/schedules.hpp>

namespace lprisk::models {

struct PlanRequest {
  Risk risk = {};
  theory::Constants constants = {};
  double eps = 0.1;
  double alpha = 0.1;
  std::optional<double> alpha0 = std::nullopt;  ///< By default min(alpha, 1 - alpha) / 2.
  double z_star = 0;
  std::optional<double> z = std::nullopt;  ///< By default the least that each theorem visits.
  /// Assumption 3's. One that is not given is the least that the constants allow.
  std::array<std::optional<double>, 4> sigmas = {};
};

struct TheoremPlan {
  theory::Request request;
  theory::Schedule schedule;
  double z = 0;  ///< Where its counts are evaluated.
};

struct Plan {
  Risk risk;
  theory::Constants constants;
  std::vector<TheoremPlan> theorems = {};  ///< Theorem 1 or 6 comes first.

  /// The theorem with the fewest calls. Empty if every count is infinite.
  [[nodiscard]] std::optional<int> cheapest(bool with_selection) const;
};

[[nodiscard]] Plan plan(const PlanRequest& asked);

}  // namespace lprisk::models
