// A change of coordinates that makes centred features uncorrelated, with variance 1.
#pragma once

#include <lprisk/theory/risk.hpp>

namespace lprisk::models {

/// Rows of standardised features and then a 1, all times `unit`.
struct Design {
  std::vector<double> entries;
  std::size_t features = 0;
  double unit = 1;
};

/// A matrix W with a row for each feature and a column for each independent direction.
struct Whitening {
  std::size_t rank = 0;
  std::vector<double> matrix;  ///< Row after row.
};

/// Replaces the features a by a W, where E (a W)' (a W) is the identity, and returns W. Among the
/// coefficients that make the same predictions, W x is the shortest.
[[nodiscard]] Whitening whiten(Design& design, ConstVector probabilities);

/// The least variance of a unit combination of features that are nearly white.
inline constexpr double kLeastWhiteVariance = 0.25;

/// Whether a sample of the rows shows that whitening would change little. Always false for a table
/// so small that whitening it costs little more than the sample.
[[nodiscard]] bool nearly_white(const Design& design, ConstVector probabilities);

}  // namespace lprisk::models
