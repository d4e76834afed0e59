#include <algorithm>
#include <cmath>
#include <numbers>

#include <lprisk/solver/subgaussian/light_tail_scale.hpp>

namespace lprisk::detail {

double light_tail_scale(const Law& z, double order) {
  double largest = 0;
  for (std::size_t i = 0; i < z.values.size(); ++i) {
    if (z.probability(i) > 0) largest = std::max(largest, z.values[i]);
  }
  if (largest == 0) return 0;
  std::vector<double> powers(z.values.size());
  for (std::size_t i = 0; i < powers.size(); ++i) {
    powers[i] = z.probability(i) > 0 ? std::pow(z.values[i] / largest, order) : 0;
  }

  // Search for the rate (largest / sigma)^order. At 1 the condition holds, and at 750 it fails
  // however small the probability of the largest value.
  double valid = 1;
  double invalid = 750;
  while (invalid - valid > 1e-9 * valid) {
    const double rate = std::sqrt(valid * invalid);
    double moment = 0;
    for (std::size_t i = 0; i < powers.size(); ++i) {
      moment += z.probability(i) * std::exp(rate * powers[i]);
    }
    (moment <= std::numbers::e ? valid : invalid) = rate;
  }
  return largest / std::pow(valid, 1 / order);
}

}  // namespace lprisk::detail
