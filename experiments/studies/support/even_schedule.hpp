// Algorithm 2 at a chosen budget. The first bracket, theta, K, Y, u0, the numbers of trajectories
// and the step rule are the theorem's, but every run has the same length T. No guarantee applies.
#pragma once

#include <lprisk/solver/paper/table_constants.hpp>
#include <lprisk/solver/result.hpp>
#include <lprisk/solver/sampling/saddle.hpp>
#include <lprisk/theory/schedules.hpp>

namespace lprisk::experiments {

/// Which half of the bracket is kept. All but the first are controls.
enum class Turns { by_slope, by_coin, reversed };

struct EvenBudget {
  detail::ScaledConstants scaled;
  double eps = 0;
  Variant variant = Variant::plain;
  /// Sets T, which is at least 1. A third of each outer iteration's share goes to psi-hat.
  double calls = 0;
  std::uint64_t seed = 1;

  double step_factor = 1;                                     ///< Multiplies the theorem's step.
  std::optional<theory::Trajectories> counts = std::nullopt;  ///< In place of the theorem's.
  std::optional<double> outer_iterations = std::nullopt;      ///< In place of its K.
  Turns turns = Turns::by_slope;
  /// No bisection: every call goes to one run of Algorithm 1 at this z.
  std::optional<double> fixed_z = std::nullopt;
};

/// The schedule that the budget borrows from, in multiples of the constants' unit.
[[nodiscard]] theory::Schedule theorem_behind(const EvenBudget& budget, const Risk& risk);

/// T.
[[nodiscard]] std::size_t even_steps(const EvenBudget& budget, const Risk& risk);

/// Sets x, which is chosen by argmin psi-hat, and the calls made. They fall short of the budget if
/// the simple stopping rule fires.
[[nodiscard]] Result solve_evenly(const detail::Saddle& saddle, const EvenBudget& budget);

}  // namespace lprisk::experiments
