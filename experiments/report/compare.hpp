// Whether a fresh table agrees with a stored one. They may come from other variates, so the
// comparison is statistical.
#pragma once

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

/// The chance that a study's table is found to disagree with a correct reference, as far as
/// Student's law describes its estimates. It is split evenly over the random rows.
inline constexpr double kFalseAlarm = 1e-4;

struct Comparison {
  std::size_t rows = 0;  ///< Those compared.
  std::vector<std::string> disagreements;
};

/// Compares rows that hold a Measurement and have the same keys. With `complete`, such a row that
/// the reference lacks is a disagreement too, unless it comes from a user's `data`.
[[nodiscard]] Comparison compare(const Study& study, const Frame& fresh, const Frame& reference,
                                 bool complete);

}  // namespace lprisk::experiments
