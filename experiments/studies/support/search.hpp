// What "measured" means: the smallest budget at which a method's mean true error, on the worse
// member of a hard pair, is at most eps. The method sees only an oracle; the error is found after.
#pragma once

#include <lprisk/experiments/runner/statistics.hpp>
#include <lprisk/experiments/studies/support/hard_pair.hpp>
#include <lprisk/solver/result.hpp>

namespace lprisk::experiments {

/// Returns x and the calls made. They should grow about in proportion to `budget`.
using Contender = std::function<Result(const Oracle&, double budget, std::uint64_t seed)>;

/// Doubles the budget from 1 until it suffices, then bisects twice, to within a factor of 2^(1/4).
/// Every budget and both members get the same `runs` seeds, so it seeks the root of one curve.
/// Returns the mean of the calls that were made at the smallest budget that sufficed.
[[nodiscard]] Measurement least_calls(const HardPair& pair, const Contender& method, int runs,
                                      std::uint64_t seed);

}  // namespace lprisk::experiments
