#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/lowerbound/bound.hpp>
#include <lprisk/theory/errors.hpp>
#include <lprisk/theory/lifting.hpp>

namespace lprisk::lowerbound {
namespace {

using detail::require;
using std::pow;

// s = g^(1/p)(x*).
double semideviation(const Target& target) {
  detail::require_positive("eps", target.eps);
  detail::require_nonnegative("z_star", target.z_star);
  return target.z_star / theory::Lifting({target.p, 1}).optimal_z(1);
}

void validate(const Family& family, double nu) {
  static_cast<void>(family.tau());
  require(family.p == 2, "p", family.p, "Lemma 14 and Theorem 5 are for p = 2");
  const double limit = pow(2, -20.0 / 3) * family.l * family.d;
  require(nu > 0 && nu < limit, "nu", nu,
          fmt::format("it must lie between 0 and 2^(-20/3) L D = {}", limit));
}

}  // namespace

HardInstance instance_for(const Target& target) {
  const double s0 = semideviation(target) * target.d / (2 * target.eps);
  const Family family{target.p, target.l, target.d, s0};
  const double share = pow(4 * target.eps / (family.tau() * target.d), 2 * target.p - 1);
  require(share < 0.5, "eps", target.eps,
          fmt::format("with z* = {} it gives t = {:.3g} tau, and the family ends at tau / 2",
                      target.z_star, share));
  try {
    return {family, share * family.tau()};
  } catch (const InvalidInput&) {  // It would name t, which the caller did not choose.
    throw InvalidInput(
        fmt::format("eps is {}, but at p = {} it needs spikes too rare and too tall for a double",
                    target.eps, target.p));
  }
}

double theorem8_calls(const Target& target) {
  static_cast<void>(instance_for(target));
  const double level = 4 * target.eps + 2 * semideviation(target);
  return pow(target.l * target.d / (target.p * target.eps), 2) / 32 / pow(level, 2 * target.p - 2);
}

double theorem5_calls(const Target& target) {
  require(target.p == 2, "p", target.p, "Lemma 14 and Theorem 5 are for p = 2");
  static_cast<void>(instance_for(target));
  const double nu = std::max(pow(2, 1.5) * semideviation(target), 8 * target.eps) * target.eps;
  return pow(2, -13) * pow(target.l * target.d / nu, 2);
}

double lemma14_calls(const Family& family, double nu) {
  validate(family, nu);
  return pow(2, -13) * pow(family.l * family.d / nu, 2);
}

HardInstance lemma14_instance(const Family& family, double nu) {
  validate(family, nu);
  const auto t_at = [&](double alpha) {
    return pow(2, 8.5) * pow(nu / family.d, 1.5) / family.l /
           std::sqrt(family.d + 2 * family.s0 / (1 - alpha));
  };
  // The formula for t contains alpha, which depends on t. The map contracts, so iterate it.
  HardInstance instance(family, t_at(0));
  for (int i = 0; i < 100; ++i) instance = HardInstance(family, t_at(instance.alpha()));
  return instance;
}

}  // namespace lprisk::lowerbound
