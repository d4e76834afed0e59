// Method::paper: Algorithm 2 with a theorem's parameters.
#pragma once

#include <lprisk/solver/paper/theorem_schedule.hpp>

namespace lprisk::detail {

/// Sets status, message, x, guarantee and warnings. Throws BudgetOutOfReach before it starts, if it
/// must. Where the domain's diameter, radius or norm ratio is above the given one, it takes that.
[[nodiscard]] Result solve_by_theorem(const Saddle& saddle, const PaperSetting& given,
                                      const Options& options, Monitor& monitor);

}  // namespace lprisk::detail
