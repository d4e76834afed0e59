#include <algorithm>
#include <cmath>

#include <lprisk/theory/errors.hpp>
#include <lprisk/theory/moment_bounds.hpp>

namespace lprisk::theory::detail {
namespace {

using lprisk::detail::require_nonnegative;

double square(double value) { return value * value; }

// A bound on E (F - y)_+^(2p) / z^(2p-2), from |y - f| <= 2R.
double tail_moment(const Constants& k, double p, double z) {
  return square(z) * (std::pow(2 * k.mf / z, 2 * p) + std::pow(4 * y_radius(k) / z, 2 * p)) / 2;
}

}  // namespace

void validate(const Constants& k) {
  require_nonnegative("lf", k.lf);
  require_nonnegative("dx", k.dx);
  require_nonnegative("sigma_f", k.sigma_f);
  require_nonnegative("beta", k.beta);
  require_nonnegative("mf", k.mf);
  require_nonnegative("lg", k.lg);
  require_nonnegative("dv2", k.dv2);
  lprisk::detail::require_positive("norm_ratio", k.norm_ratio);
  if (!k.light_tails) return;
  require_nonnegative("sigma1", k.light_tails->sigma1);
  require_nonnegative("sigma2", k.light_tails->sigma2);
  require_nonnegative("sigma3", k.light_tails->sigma3);
  require_nonnegative("sigma4", k.light_tails->sigma4);
}

double y_radius(const Constants& k) { return k.lf * k.dx + 1; }

double squared_prox_radius(const Constants& k) { return k.dv2 + 2 * square(y_radius(k)) + 0.5; }

double split_square(double log_a, double z, double p) {
  return std::exp(2 * (std::max(p - 2, 0.0) * std::log(2.0) + log_a - (p - 1) * std::log(z)));
}

PartialMoments partial_moments(const Constants& k, double c, double z) {
  const double r2 = square(y_radius(k));
  const double beta2 = square(k.beta);
  const double gradient2 = square(k.lf) + square(k.sigma_f);
  const double c2_z2 = square(c / z);
  return {
      .x = 3 * c2_z2 * (square(k.lg) + 4 * square(k.lf) * beta2 + 64 * gradient2 * r2) +
           12 * gradient2,
      .y = 12 * c2_z2 * (beta2 + 4 * r2) + 3,
      .z = 12 * c2_z2 / square(z) * (std::pow(k.mf, 4) + 16 * square(r2)) + 3 * square(c) / 16,
      .lambda = 2 * beta2 + 8 * r2,
  };
}

double lp_direction_moment(const Constants& k, const Risk& risk, double z) {
  const auto [p, c] = risk;
  const double r = y_radius(k);
  const double gradient2 = square(k.lf) + square(k.sigma_f);
  const double braces =
      split_square(std::log(k.lg), z, p) +
      square(p) * (square(k.lf) + 1) * split_square((p - 1) * std::log(k.mf), z, p) +
      square(p) * (4 * gradient2 + 1) * split_square((p - 1) * std::log(2 * r), z, p);
  return 3 * square(c) * braces + 12 * gradient2 + 8 * square(r) + 2 * square(k.beta) + 3;
}

double direction_moment(const Constants& k, const Risk& risk, double z) {
  if (risk.p != 2) return lp_direction_moment(k, risk, z);
  const PartialMoments moments = partial_moments(k, risk.c, z);
  return moments.x + moments.y + moments.lambda;
}

double scaled_slope_variance(const Constants& k, const Risk& risk, double z) {
  return square(risk.c * (risk.p - 1)) * tail_moment(k, risk.p, z);
}

double value_variance(const Constants& k, const Risk& risk, double z) {
  return 2 * square(risk.c) * tail_moment(k, risk.p, z) + 2 * square(k.beta);
}

}  // namespace lprisk::theory::detail
