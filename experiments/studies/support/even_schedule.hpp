// Algorithm 2 at a chosen budget. The first bracket, theta, K, Y, u0, the numbers of trajectories
// and the step rule are the theorem's, but every run has the same length T. No guarantee applies.
#pragma once

#include <lprisk/solver/paper/table_constants.hpp>
#include <lprisk/solver/result.hpp>
#include <lprisk/solver/sampling/saddle.hpp>
#include <lprisk/theory/schedules.hpp>

namespace lprisk::experiments {

struct EvenBudget {
  detail::ScaledConstants scaled;
  double eps = 0;
  Variant variant = Variant::plain;
  /// Sets T, which is at least 1. A third of each outer iteration's share goes to psi-hat.
  double calls = 0;
  std::uint64_t seed = 1;
};

/// Sets x, which is chosen by argmin psi-hat, and the calls made. They fall short of the budget if
/// the simple stopping rule fires.
[[nodiscard]] Result solve_evenly(const detail::Saddle& saddle, const EvenBudget& budget);

}  // namespace lprisk::experiments
