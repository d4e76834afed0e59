#include <algorithm>
#include <cmath>

#include <boost/math/distributions/students_t.hpp>

#include <lprisk/solver/adaptive/gap/confidence.hpp>

namespace lprisk::detail {

double upper_confidence_bound(ConstVector values, double alpha) {
  const auto m = static_cast<double>(values.size());
  const double mean = theory::mean({values});
  double unit = 0;  // Keeps the powers in range.
  for (const double value : values) unit = std::max(unit, std::abs(value - mean));
  if (unit == 0) return mean;
  double second = 0;
  double third = 0;
  for (const double value : values) {
    second += std::pow((value - mean) / unit, 2) / m;
    third += std::pow((value - mean) / unit, 3) / m;
  }
  // A sample from a skewed law tends to have a low mean and a low variance together. The first term
  // of the Cornish-Fisher expansion of Student's ratio allows for that.
  const double skewness = std::max(0.0, third / std::pow(second, 1.5));
  const double t = quantile(complement(boost::math::students_t(m - 1), alpha));
  return mean +
         unit * std::sqrt(second / (m - 1)) * (t + skewness * (2 * t * t + 1) / (6 * std::sqrt(m)));
}

double alpha_of_attempt(double alpha, int k) { return alpha / k / (k + 1); }

}  // namespace lprisk::detail
