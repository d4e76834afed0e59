#include <algorithm>
#include <cmath>

#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/robust_choice.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk {
namespace {

template <class Distance>
std::size_t choose(std::size_t n, Distance distance) {
  detail::require(n > 0, "the number of estimates", 0, "it must be at least 1");
  std::vector<double> radii(n);
  std::vector<double> distances(n);
  const auto half = distances.begin() + static_cast<std::ptrdiff_t>((n + 1) / 2 - 1);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i < n; ++i) {
      distances[i] = distance(i, j);
      if (std::isnan(distances[i])) throw InvalidInput("the estimates must be finite");
    }
    std::nth_element(distances.begin(), half, distances.end());
    radii[j] = *half;
  }
  return static_cast<std::size_t>(std::min_element(radii.begin(), radii.end()) - radii.begin());
}

}  // namespace

std::size_t robust_choice(std::span<const double> estimates) {
  return choose(estimates.size(), [&](std::size_t i, std::size_t j) {
    return std::abs(estimates[i] - estimates[j]);
  });
}

std::size_t robust_choice(std::span<const std::vector<double>> estimates) {
  for (const std::vector<double>& estimate : estimates) {
    if (estimate.size() != estimates[0].size()) throw InvalidInput("the estimates differ in size");
  }
  return choose(estimates.size(), [&](std::size_t i, std::size_t j) {
    return detail::squared_distance(estimates[i], estimates[j]);
  });
}

}  // namespace lprisk
