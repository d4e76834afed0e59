// The paper's constants, copied term by term. The library rearranges them to avoid overflow, so
// each is compared with its copy here. That also catches a constant that is valid but wrong.
#pragma once

#include <lprisk/verify/support/truth/problem.hpp>

namespace lprisk::verify::printed {

/// R = L_f D_X + 1.
[[nodiscard]] double r(const Constants& k);
/// D_V^2 (Section 3.1).
[[nodiscard]] double d2(const Constants& k);

/// M_z^2 of Lemma 6 at p = 2, and otherwise lp_m2, that of Section 5.2.
[[nodiscard]] double m2(const Constants& k, const Risk& risk, double z);
[[nodiscard]] double lp_m2(const Constants& k, const Risk& risk, double z);
/// bar-M_z^2 of Theorem 6, which at p = 2 is Lemma 9's.
[[nodiscard]] double bar_m2(const Constants& k, const Risk& risk, double z);
/// The braces in Theorem 7's T', which are half the bound on the sample Lagrangian's variance.
[[nodiscard]] double half_variance(const Constants& k, const Risk& risk, double z);

/// sigma_z^2 and bar-sigma_z^2 of Theorem 3 at p = 2, and otherwise this project's extensions.
[[nodiscard]] double sigma2(const Constants& k, const Risk& risk, double z);
[[nodiscard]] double bar_sigma2(const Constants& k, const Risk& risk, double z);

/// K of Theorem 1 at p = 2, and otherwise of Theorem 6, before rounding up.
[[nodiscard]] double halvings(const Constants& k, const Risk& risk, double eps, double z_star);

}  // namespace lprisk::verify::printed
