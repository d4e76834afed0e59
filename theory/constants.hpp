// What the theorems assume about a problem. Each bound holds at every x in X, with f = E F and
// G = (F - f)_+^p, and gradients are measured in the domain's dual norm.
#pragma once

#include <optional>

namespace lprisk::theory {

/// Assumption 3. Each sigma makes E exp(Z / sigma^k) at most e, for the Z and k beside it.
struct LightTails {
  double sigma1 = 1;  ///< |F'|^2, k = 2
  double sigma2 = 1;  ///< (F - f)^2, k = 2
  double sigma3 = 1;  ///< |G'|^2, k = 2
  double sigma4 = 1;  ///< (F - f)_+^(2p), k = 2p. No Gaussian satisfies this (erratum E3).
};

struct Constants {
  double lf = 1;          ///< L_f: |f'| <= L_f.
  double dx = 1;          ///< D_X: the diameter of X.
  double sigma_f = 1;     ///< E |F' - f'|^2 <= sigma_f^2.
  double beta = 1;        ///< E (F - f)^2 <= beta^2.
  double mf = 1;          ///< M_f: E (F - f)_+^(2p) <= M_f^(2p) (Assumptions 1 and 4).
  double lg = 1;          ///< L_G: E |G'|^2 <= L_G^2 (Assumptions 2 and 5).
  double dv2 = 0.5;       ///< D_{v_X,x0}^2: the largest prox distance from the start.
  double norm_ratio = 1;  ///< c_{2,*} c_{*,2} of Theorem 4; 1 in the Euclidean norm.
  std::optional<LightTails> light_tails = std::nullopt;  ///< Needed by Theorem 3 alone.
};

}  // namespace lprisk::theory
