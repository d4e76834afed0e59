// The light-tail counterparts of moment_bounds.hpp (Section 3.4.1, Appendix A). The paper gives
// them for p = 2; the other orders follow from the same splitting, with Jensen's inequality in
// place of Hoelder's. Each function needs `k.light_tails`.
#pragma once

#include <lprisk/theory/constants.hpp>
#include <lprisk/theory/risk.hpp>

namespace lprisk::theory::detail {

/// sigma_z^2, with E exp(|l'_z|^2 / sigma_z^2) <= e (Lemma 15).
[[nodiscard]] double direction_tail(const Constants& k, const Risk& risk, double z);

/// bar-sigma_z^2. Divided by z^2 it is the tilde-sigma_z^4 of Lemma 16.
[[nodiscard]] double scaled_slope_tail(const Constants& k, const Risk& risk, double z);

/// The formulas for general p. They hold at p = 2 too, where the two above use the paper's.
[[nodiscard]] double lp_direction_tail(const Constants& k, const Risk& risk, double z);
[[nodiscard]] double lp_scaled_slope_tail(const Constants& k, const Risk& risk, double z);

}  // namespace lprisk::theory::detail
