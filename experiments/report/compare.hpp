// Whether a fresh table agrees with a stored one. Another CPU or library may give other variates,
// so the comparison is statistical.
#pragma once

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

/// The most that the chance can be of a study's table disagreeing with a correct reference, as far
/// as Student's law describes its estimates. Half goes to the test for drift, and half is split
/// evenly over the random rows.
inline constexpr double kFalseAlarm = 1e-4;

struct Comparison {
  std::size_t tests = 0;
  std::vector<std::string> disagreements;
};

/// Compares rows that hold a Measurement and have the same keys. If the study's rows are
/// independent, it also tests whether they have all drifted one way. With `complete`, a row that
/// only one table has is a disagreement too, unless it comes from a user's `data`.
[[nodiscard]] Comparison compare(const Study& study, const Frame& fresh, const Frame& reference,
                                 bool complete);

}  // namespace lprisk::experiments
