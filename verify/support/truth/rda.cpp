#include <algorithm>
#include <cmath>

#include <lprisk/verify/support/truth/rda.hpp>

namespace lprisk::verify {

double half_radius(const Vec& estimates, double w) {
  double least = HUGE_VAL;
  for (const double edge : estimates) {
    const auto inside = [&](double v) { return std::abs(v - w) <= std::abs(edge - w); };
    const auto count = std::count_if(estimates.begin(), estimates.end(), inside);
    if (2 * count >= std::ssize(estimates)) least = std::min(least, std::abs(edge - w));
  }
  return least;
}

Vec possible_choices(Vec estimates, double rounding) {
  const Vec all = estimates;
  double least = HUGE_VAL;
  for (const double w : all) least = std::min(least, half_radius(all, w));
  std::erase_if(estimates, [&](double w) { return half_radius(all, w) > least + rounding; });
  std::sort(estimates.begin(), estimates.end());
  return estimates;
}

}  // namespace lprisk::verify
