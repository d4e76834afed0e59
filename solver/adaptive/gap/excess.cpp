#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include <lprisk/solver/adaptive/gap/excess.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

Weighting weighting(double y, double p, double top, double height, double lambda) {
  return {.y = y,
          .inverse_z = top > 0 ? 1 / top : 0,
          .largest_ratio = 1,
          .exponent = Exponent(p - 1),
          .gain = height,
          .lambda = lambda};
}

double root(double value, double p) { return p == 2 ? std::sqrt(value) : std::pow(value, 1 / p); }

}  // namespace

BatchExcess excess_over(double y, const Batch& batch, double p, const Sampler& sampler) {
  double top = *std::max_element(batch.values.begin(), batch.values.end()) - y;
  if (top < std::numeric_limits<double>::min()) top = 0;  // Its inverse must be finite.
  TailSums sums;
  weigh(batch.values, weighting(y, p, top, 0, 1), batch.scales, sums);
  if (!std::isfinite(sums.excess)) sampler.fail(fmt::format("returned the value {}", sums.excess));
  const auto count = static_cast<double>(batch.values.size());
  return {.mean = sums.excess / count,
          .top = top,
          .slope_power = sums.slope_power / count,
          .full_power = sums.full_power / count,
          .norm = top * root(sums.full_power / count, p)};
}

void weigh_excess(double y, const Batch& batch, double p, double top, double height,
                  double lambda) {
  TailSums unused;
  weigh(batch.values, weighting(y, p, top, height, lambda), batch.scales, unused);
}

void mean_direction(const Batch& batch, const Sampler& sampler, Vector mean) {
  if (batch.directions.back() == nullptr) sampler.fail("did not set the directions of its batch");
  std::fill(mean.begin(), mean.end(), 0.0);
  add_rows(batch.directions, batch.scales, mean);
  vectors::scale(1 / static_cast<double>(batch.values.size()), mean);
  const double sum = sum_over(mean.size(), [&](std::size_t i) { return mean[i]; });
  if (!std::isfinite(sum)) sampler.fail(fmt::format("returned a subgradient with {}", sum));
}

double join_norms(double weight_a, double a, double weight_b, double b, double p) {
  if (a < b) {
    std::swap(a, b);
    std::swap(weight_a, weight_b);
  }
  return a > 0 ? a * root(weight_a + weight_b * power(b / a, Exponent(p)), p) : 0;
}

}  // namespace lprisk::detail
