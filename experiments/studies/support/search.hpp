// What "measured" means: the smallest budget at which a method's mean true error, on the worst of
// some problems, is at most eps.
#pragma once

#include <cmath>

#include <lprisk/experiments/problems/problems.hpp>
#include <lprisk/experiments/runner/statistics.hpp>

namespace lprisk::experiments {

using problems::Problem;

/// Returns x and the calls made. They should grow about in proportion to `budget`.
using Contender = std::function<Result(const Problem&, double budget, std::uint64_t seed)>;

struct Goal {
  std::vector<Problem> members;
  double eps = 0;
  int runs = 16;          ///< The seeds behind each mean error.
  double cap = HUGE_VAL;  ///< The search gives up once this many calls have not sufficed.
};

/// Doubles the budget from 1 until it suffices, then bisects twice, to within a factor of 2^(1/4).
/// Every budget and every member get the same seeds, so it seeks the root of one curve.
/// Returns the mean of the calls that were made at the smallest budget that sufficed, or the cap as
/// a lower bound. Without a cap, throws std::runtime_error if no budget does.
[[nodiscard]] Measurement least_calls(const Goal& goal, const Contender& method,
                                      std::uint64_t seed);

}  // namespace lprisk::experiments
