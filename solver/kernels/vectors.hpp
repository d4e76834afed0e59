// Arithmetic on short vectors. Passes over the table are in kernels/table_passes.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail::vectors {

[[nodiscard]] inline double dot(ConstVector a, ConstVector b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

/// to += factor * from.
inline void add(double factor, ConstVector from, Vector to) {
  for (std::size_t j = 0; j < from.size(); ++j) to[j] += factor * from[j];
}

inline void scale(double factor, Vector values) {
  for (double& value : values) value *= factor;
}

[[nodiscard]] inline double largest_magnitude(ConstVector values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

/// The Euclidean norm, free of overflow and underflow.
[[nodiscard]] inline double norm(ConstVector values) {
  const double largest = largest_magnitude(values);
  if (largest == 0) return 0;
  double sum = 0;
  for (const double value : values) sum += (value / largest) * (value / largest);
  return largest * std::sqrt(sum);
}

[[nodiscard]] inline std::vector<double> difference(ConstVector a, ConstVector b) {
  std::vector<double> result(a.begin(), a.end());
  add(-1, b, result);
  return result;
}

}  // namespace lprisk::detail::vectors
