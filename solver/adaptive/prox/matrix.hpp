// A matrix as a list of rows, with the vectorised products that a learned metric needs.
#pragma once

#include <vector>

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

using RowList = std::vector<std::vector<double>>;

/// sum += factor v
void add_multiple(double factor, ConstVector v, Vector sum);
/// |A v|^2
[[nodiscard]] double squared_image(const RowList& a, ConstVector v);
/// sum += A' weights. Rows with no weight cost nothing.
void add_combination(const RowList& a, ConstVector weights, Vector sum);
/// sum -= A' A v
void subtract_gram_product(const RowList& a, ConstVector v, Vector sum);

}  // namespace lprisk::detail
