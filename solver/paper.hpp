// Method::paper: Algorithm 2 with a theorem's parameters.
#pragma once

#include <lprisk/solver/bisection.hpp>
#include <lprisk/solver/table_constants.hpp>

namespace lprisk::detail {

struct PaperSetting {
  ScaledConstants scaled;
  double eps = 0;
  std::uint64_t max_calls = 0;
  /// A guess at z*, used only to judge beforehand whether the budget is in reach.
  std::optional<double> likely_z = std::nullopt;
};

/// Sets status, message, x and guarantee. Throws BudgetOutOfReach before it starts, if it must.
[[nodiscard]] Result solve_by_theorem(const Saddle& saddle, const PaperSetting& setting,
                                      const Options& options, Monitor& monitor);

}  // namespace lprisk::detail
