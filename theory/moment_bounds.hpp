// Second-moment bounds on the sample Lagrangian and its derivatives at a fixed z, for y in Y and
// lambda in [0, 1]. Functions return squares, as the paper defines them.
#pragma once

#include <lprisk/theory/constants.hpp>
#include <lprisk/theory/risk.hpp>

namespace lprisk::theory::detail {

/// Throws InvalidInput unless every constant is finite and nonnegative.
void validate(const Constants& k);

/// R = L_f D_X + 1, the half-width of Y.
[[nodiscard]] double y_radius(const Constants& k);

/// D_V^2, the squared prox radius of U = X x Y x [0, 1].
[[nodiscard]] double squared_prox_radius(const Constants& k);

/// Lemma 5, for p = 2: bounds on the mean square of each partial derivative.
struct PartialMoments {
  double x, y, z, lambda;
};
[[nodiscard]] PartialMoments partial_moments(const Constants& k, double c, double z);

/// (max(2^(p-2), 1) a / z^(p-1))^2, from log a: at large p its factors overflow and underflow.
[[nodiscard]] double split_square(double log_a, double z, double p);

/// M_z^2 by Section 5.2's formula, which holds at every p.
[[nodiscard]] double lp_direction_moment(const Constants& k, const Risk& risk, double z);

/// M_z^2 >= E |l'_z|^2: Lemma 6's formula at p = 2, otherwise Section 5.2's.
[[nodiscard]] double direction_moment(const Constants& k, const Risk& risk, double z);

/// bar-M_z^2 >= z^2 Var L'_z (Lemma 9, Theorem 6). Divided by z^2 it is tilde-M_z^4.
[[nodiscard]] double scaled_slope_variance(const Constants& k, const Risk& risk, double z);

/// A bound on the variance of the sample Lagrangian (Lemma 10 with erratum E2, Theorem 7).
[[nodiscard]] double value_variance(const Constants& k, const Risk& risk, double z);

}  // namespace lprisk::theory::detail
