#include <cmath>

#include <fmt/format.h>

#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::detail {

double dot(ConstVector a, ConstVector b) {
  return sum_over(a.size(), [&](std::size_t i) { return a[i] * b[i]; });
}

double squared_distance(ConstVector a, ConstVector b) {
  return sum_over(a.size(), [&](std::size_t i) { return (a[i] - b[i]) * (a[i] - b[i]); });
}

double centred_norm(ConstVector v) {
  const double mean =
      sum_over(v.size(), [&](std::size_t i) { return v[i]; }) / static_cast<double>(v.size());
  return std::sqrt(
      sum_over(v.size(), [&](std::size_t i) { return (v[i] - mean) * (v[i] - mean); }));
}

void validate_bounds(ConstVector lower, ConstVector upper) {
  if (lower.empty() || lower.size() != upper.size()) {
    throw InvalidInput(fmt::format(
        "there are {} lower and {} upper bounds, but each of one or more coordinates needs both",
        lower.size(), upper.size()));
  }
  for (std::size_t i = 0; i < lower.size(); ++i) {
    if (!std::isfinite(upper[i] - lower[i])) {
      throw InvalidInput(fmt::format(
          "coordinate {} has the bounds {} and {}, but they and their difference must be finite",
          i + 1, lower[i], upper[i]));
    }
    if (lower[i] > upper[i]) {
      throw Infeasible(fmt::format("coordinate {} has the lower bound {} above its upper bound {}",
                                   i + 1, lower[i], upper[i]));
    }
  }
}

}  // namespace lprisk::detail
