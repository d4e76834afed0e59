// The statistics of a test of the gap.
#pragma once

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

/// An upper bound on the mean behind two or more values, which fails with probability about alpha.
/// It is Student's, widened if the values are skewed upwards.
[[nodiscard]] double upper_confidence_bound(ConstVector values, double alpha);

/// The part of alpha that the k-th chance to stop may use, from k = 1. The parts sum to alpha.
[[nodiscard]] double alpha_of_attempt(double alpha, int k);

}  // namespace lprisk::detail
