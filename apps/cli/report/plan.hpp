// What `lprisk plan` has to say. A count past 1e308 is infinite.
#pragma once

#include <cmath>

#include <lprisk/apps/cli/command.hpp>
#include <lprisk/theory/schedules.hpp>

namespace lprisk::cli {

struct TheoremPlan {
  theory::Request request;
  theory::Schedule schedule;
  double z = 0;  ///< Where its counts are evaluated.
};

struct Plan {
  const Command& command;
  Risk risk;
  theory::Constants constants;
  std::vector<TheoremPlan> theorems = {};  ///< Theorem 1 or 6 comes first.

  /// The theorem with the fewest calls. Empty if every count is infinite.
  [[nodiscard]] std::optional<int> cheapest(bool with_selection) const {
    std::optional<int> theorem;
    double fewest = HUGE_VAL;
    for (const auto& [request, schedule, z] : theorems) {
      const double calls = schedule.calls(z) + (with_selection ? schedule.selection_calls(z) : 0);
      if (calls < fewest) {
        fewest = calls;
        theorem = schedule.theorem();
      }
    }
    return theorem;
  }
};

}  // namespace lprisk::cli
