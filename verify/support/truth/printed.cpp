#include <algorithm>
#include <cmath>

#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify::printed {

using std::max;
using std::pow;

double r(const Constants& k) { return k.lf * k.dx + 1; }

double d2(const Constants& k) { return k.dv2 + 2 * pow(r(k), 2) + 0.5; }

double m2(const Constants& k, const Risk& risk, double z) {
  if (risk.p != 2) return lp_m2(k, risk, z);
  const double gradient = pow(k.lf, 2) + pow(k.sigma_f, 2);
  const double braces = pow(k.lg, 2) + 4 * (pow(k.lf, 2) + 1) * pow(k.beta, 2) +
                        16 * (4 * gradient + 1) * pow(r(k), 2);
  return 3 * pow(risk.c / z, 2) * braces + 12 * gradient + 8 * pow(r(k), 2) + 2 * pow(k.beta, 2) +
         3;
}

double lp_m2(const Constants& k, const Risk& risk, double z) {
  const auto [p, c] = risk;
  const double gradient = pow(k.lf, 2) + pow(k.sigma_f, 2);
  const double braces =
      pow(k.lg, 2) + p * p * (pow(k.lf, 2) + 1) * pow(k.mf, 2 * p - 2) +
      p * p * (pow(2, 2 * p) * gradient + pow(2, 2 * p - 2)) * pow(r(k), 2 * p - 2);
  return 3 * c * c / pow(z, 2 * p - 2) * pow(max(pow(2, p - 2), 1.0), 2) * braces + 12 * gradient +
         8 * pow(r(k), 2) + 2 * pow(k.beta, 2) + 3;
}

double bar_m2(const Constants& k, const Risk& risk, double z) {
  const auto [p, c] = risk;
  return c * c / pow(z, 2 * p - 2) * pow(p - 1, 2) * pow(2, 2 * p - 1) *
         (pow(k.mf, 2 * p) + pow(2, 2 * p) * pow(r(k), 2 * p));
}

double half_variance(const Constants& k, const Risk& risk, double z) {
  return bar_m2(k, risk, z) / pow(risk.p - 1, 2) + pow(k.beta, 2);
}

double sigma2(const Constants& k, const Risk& risk, double z) {
  const auto [p, c] = risk;
  const auto [s1, s2, s3, s4] = k.light_tails.value();
  if (p == 2) {
    const double cz1 = 96 * c * c / (z * z) * pow(r(k), 2) + 6;
    const double cz2 = 12 * c * c / (z * z) * (pow(k.lf, 2) + 1) + 2;
    const double cz3 = 3 * c * c / (z * z);
    const double cz4 = (48 * c * c / (z * z) + 8) * pow(r(k), 2) + 3;
    return 4 * max({cz1 * s1 * s1, cz2 * s2 * s2, cz3 * s3 * s3, cz4});
  }
  const double a = c * max(pow(2, p - 2), 1.0) / pow(z, p - 1);
  const double q = pow(a * p, 2) * pow(2 * r(k), 2 * p - 2);
  return (6 * q + 6) * s1 * s1 + 2 * s2 * s2 + 3 * pow(a * s3, 2) +
         3 * pow(a * p, 2) * (pow(k.lf, 2) + 1) * pow(s4, 2 * p - 2) + 3 * q + 8 * pow(r(k), 2) + 3;
}

double bar_sigma2(const Constants& k, const Risk& risk, double z) {
  const auto [p, c] = risk;
  const double s4 = k.light_tails.value().sigma4;
  if (p == 2) return 32 * c * c / (z * z) * max(pow(s4, 4), 32 * pow(r(k), 4) + pow(k.beta, 4));
  return pow(c * (p - 1), 2) * pow(4, p) * (pow(s4, 2 * p) + pow(2 * r(k), 2 * p)) /
         pow(z, 2 * p - 2);
}

double halvings(const Constants& k, const Risk& risk, double eps, double z_star) {
  const auto [p, c] = risk;
  const double b0 = z_factor(p) * max(k.mf, eps / (2 * c));
  const double z = max(z_star / 2, z_factor(p) * eps / (4 * c));
  if (p == 2) {
    return std::log2(8 * c * b0 / eps * ((pow(k.beta, 2) + 4 * pow(r(k), 2)) / (z * z) + 1));
  }
  const double first = (p - 1) * pow(2, p + 1) * (pow(k.mf, p) + pow(2 * r(k), p)) / pow(z, p);
  return std::log2(c * b0 / eps * (first + 16 / z_factor(p)));
}

}  // namespace lprisk::verify::printed
