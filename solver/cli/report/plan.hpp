// What `lprisk plan` has to say. A count past 1e308 is infinite.
#pragma once

#include <lprisk/solver/cli/command.hpp>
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
  std::vector<TheoremPlan> theorems = {};      ///< Theorem 1 or 6 comes first.
  std::optional<int> cheapest = std::nullopt;  ///< Empty if every count is infinite.
};

}  // namespace lprisk::cli
