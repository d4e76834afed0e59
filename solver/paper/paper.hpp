// Method::paper: Algorithm 2 with a theorem's parameters.
#pragma once

#include <lprisk/solver/paper/theorem_schedule.hpp>

namespace lprisk::detail {

/// Sets status, message, x and guarantee. Throws BudgetOutOfReach before it starts, if it must.
[[nodiscard]] Result solve_by_theorem(const Saddle& saddle, const PaperSetting& setting,
                                      const Options& options, Monitor& monitor);

}  // namespace lprisk::detail
