// Inner problems on which a run has to move x a long way, and the bounds on such runs.
//
// The paper's D_V and M_z are several times what its proofs need: any bounds on V(u_0, u) and on l'
// will do. With the least ones, a lemma's level falls below the error of x0 in an affordable run.
#pragma once

#include <lprisk/verify/support/runs.hpp>

namespace lprisk::verify {

enum class Cause {
  mean,  ///< x0 has a high mean. There is little noise, and z is large.
  risk,  ///< The mean is 0 everywhere. One vertex is riskless, and z suits x0.
};

/// X is any of the sets, in up to three dimensions.
[[nodiscard]] Inner draw_descent(Case& test, Cause cause);

/// The run of Lemma 6, or of Lemma 17 if the variant is sub-Gaussian, with the least constants.
struct ExactRun {
  ExactRun(const Inner& inner, std::size_t steps, Variant variant = Variant::plain);

  Effort effort;
  double rate = 0;            ///< D_V M_z / sqrt(T), or the same with sigma_z.
  double slope_variance = 0;  ///< A bound on Var L'_z.
  double value_variance = 0;  ///< A bound on the variance of the sample Lagrangian.
};

}  // namespace lprisk::verify
