#include <algorithm>
#include <cmath>

#include <lprisk/theory/errors.hpp>
#include <lprisk/theory/lifting.hpp>

namespace lprisk::theory {
namespace {

const Risk& liftable(const Risk& risk) {
  detail::require(risk.p > 1, "p", risk.p,
                  "the lifting needs p > 1: its constant p^(1/(p-1)) and its variable z have no "
                  "meaning otherwise (the exact method solves a table at p = 1)");
  validate(risk);
  return risk;
}

// Forming the ratio first keeps (F - y)^p / z^(p-1) in range at large p.
double excess_ratio(double f, const Auxiliary& at) { return std::max(f - at.y, 0.0) / at.z; }

}  // namespace

Lifting::Lifting(const Risk& risk)
    : risk_(liftable(risk)),
      z_per_norm_(std::pow(risk.p, 1 / (risk.p - 1))),
      z_cost_(risk.c * (risk.p - 1) / (risk.p * z_per_norm_)) {}

double Lifting::sample_lagrangian(double f, const Auxiliary& at) const {
  const double penalty = risk_.c * at.z * std::pow(excess_ratio(f, at), risk_.p);
  return penalty + at.y + z_cost_ * at.z + at.lambda * (f - at.y);
}

Partials Lifting::sample_partials(double f, const Auxiliary& at) const {
  const auto [p, c] = risk_;
  const double ratio = excess_ratio(f, at);
  const double power = std::pow(ratio, p - 1);
  return {.f = c * p * power + at.lambda,
          .y = 1 - c * p * power - at.lambda,
          .z = z_cost_ - c * (p - 1) * power * ratio,
          .lambda = f - at.y};
}

double Lifting::lagrangian(const Law& f, const Auxiliary& at) const {
  return phi(f, at.y, at.z) + at.lambda * (mean(f) - at.y);
}

double Lifting::phi(const Law& f, double y, double z) const {
  return risk_.c * z * std::pow(upper_norm(f, y, risk_.p) / z, risk_.p) + y + z_cost_ * z;
}

double Lifting::capital_phi(const Law& f, double y) const {
  return y + risk_.c * upper_norm(f, y, risk_.p);
}

}  // namespace lprisk::theory
