// A change of coordinates that makes centred features uncorrelated, with variance 1.
#pragma once

#include <lprisk/theory/risk.hpp>

namespace lprisk::models {

/// A matrix W with a row for each feature and a column for each independent direction.
struct Whitening {
  std::size_t rank = 0;
  std::vector<double> matrix;  ///< Row after row.
};

/// For the table A of `columns` standardised features, W such that E (a W)' (a W) is the identity.
/// Among the coefficients that make the same predictions, W x is the shortest.
[[nodiscard]] Whitening whiten(ConstVector table, std::size_t columns, ConstVector probabilities);

}  // namespace lprisk::models
