// One point of the study `methods`: a method's mean gap on a problem, at a budget.
#pragma once

#include <lprisk/experiments/problems/problems.hpp>
#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

/// The key names the method and its calls. The row adds the gap, as a share of that at the start,
/// the median seconds, and a tuned method's settings, for which it tries each of `floors`.
/// The methods `paper` and `sample average` need a problem with a table.
[[nodiscard]] Row mean_gap(const Row& key, const problems::Problem& problem, ConstVector floors,
                           int runs, std::uint64_t seed);

}  // namespace lprisk::experiments
