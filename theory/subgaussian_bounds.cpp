#include <algorithm>
#include <cmath>

#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/theory/subgaussian_bounds.hpp>

namespace lprisk::theory::detail {

using std::pow;

double lp_direction_tail(const Constants& k, const Risk& risk, double z) {
  const auto [p, c] = risk;
  const auto [sigma1, sigma2, sigma3, sigma4] = k.light_tails.value();
  const double r = y_radius(k);
  const double q = pow(c * p, 2) * split_square((p - 1) * std::log(2 * r), z, p);
  const double from_g = split_square(std::log(sigma3), z, p);
  const double from_f = p * p * (k.lf * k.lf + 1) * split_square((p - 1) * std::log(sigma4), z, p);
  return q * (6 * sigma1 * sigma1 + 3) + 6 * sigma1 * sigma1 + 2 * sigma2 * sigma2 +
         3 * c * c * (from_g + from_f) + 8 * r * r + 3;
}

double lp_scaled_slope_tail(const Constants& k, const Risk& risk, double z) {
  const auto [p, c] = risk;
  const double ratios =
      pow(2 * k.light_tails.value().sigma4 / z, 2 * p) + pow(4 * y_radius(k) / z, 2 * p);
  return pow(c * (p - 1) * z, 2) * ratios;
}

double direction_tail(const Constants& k, const Risk& risk, double z) {
  if (risk.p != 2) return lp_direction_tail(k, risk, z);
  const LightTails& tails = k.light_tails.value();
  const double r2 = pow(y_radius(k), 2);
  const double c2_z2 = pow(risk.c / z, 2);
  return 4 * std::max({(96 * c2_z2 * r2 + 6) * pow(tails.sigma1, 2),
                       (12 * c2_z2 * (k.lf * k.lf + 1) + 2) * pow(tails.sigma2, 2),
                       3 * c2_z2 * pow(tails.sigma3, 2), (48 * c2_z2 + 8) * r2 + 3});
}

double scaled_slope_tail(const Constants& k, const Risk& risk, double z) {
  if (risk.p != 2) return lp_scaled_slope_tail(k, risk, z);
  return 32 * pow(risk.c / z, 2) *
         std::max(pow(k.light_tails.value().sigma4, 4), 32 * pow(y_radius(k), 4) + pow(k.beta, 4));
}

}  // namespace lprisk::theory::detail
