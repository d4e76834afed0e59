// The feasible sets of the test problems, with their norms and prox-functions.
#pragma once

#include <vector>

#include <lprisk/theory/risk.hpp>

namespace lprisk::verify {

using Vec = std::vector<double>;

[[nodiscard]] double dot(ConstVector a, ConstVector b);
/// a + factor b.
[[nodiscard]] Vec plus(Vec a, double factor, ConstVector b);
/// (1 - share) a + share b.
[[nodiscard]] Vec between(const Vec& a, const Vec& b, double share);

struct Set {
  enum class Kind {
    box,      ///< [0, width]^n in the 2-norm.
    simplex,  ///< In the 2-norm.
    entropy,  ///< The simplex in the 1-norm, with the Kullback-Leibler divergence.
  };
  Kind kind = Kind::box;
  std::size_t dimension = 1;
  double width = 1;

  [[nodiscard]] std::vector<Vec> vertices() const;
  [[nodiscard]] Vec centre() const;
  [[nodiscard]] double diameter() const;
  /// On a simplex, a multiple of (1, ..., 1) has no effect, and is left out.
  [[nodiscard]] double dual_norm(ConstVector direction) const;
  [[nodiscard]] double divergence(ConstVector from, ConstVector to) const;
  [[nodiscard]] Vec prox(ConstVector from, ConstVector direction, double step) const;
};

}  // namespace lprisk::verify
