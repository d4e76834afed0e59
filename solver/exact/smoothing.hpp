// The objective with every kink rounded: r_+ becomes (r + sqrt(r^2 + 4 mu^2)) / 2, in the loss and
// in the semideviation. That is convex and increasing in r, so the whole stays convex.
#pragma once

#include <lprisk/solver/exact/duality.hpp>

namespace lprisk::detail {

/// The value and derivatives at the predictions u = A x.
struct Smoothed {
  /// A very large p is reached gradually, as mu falls from `first_mu`.
  Smoothed(const Instance& instance, ConstVector u, double mu, double first_mu);

  /// The density times the slope: with the probabilities, the gradient in u.
  [[nodiscard]] std::vector<double> pulls() const;
  /// The bound from zeta and the pulls, moved to first order along a Newton step du. Unlike their
  /// values at any u, those meet the optimality conditions to within rounding.
  [[nodiscard]] Bound bound_after(const Instance& instance, ConstVector du) const;

  double value = 0;
  double size = 0;             ///< The scale of the value's rounding error.
  std::vector<double> slopes;  ///< The loss's first derivative.
  std::vector<double> bends;   ///< Its second.
  std::vector<double> zeta;
  std::vector<double> density;
  /// A change dr in the excess moves zeta by stiffness * dr - coupling * zeta * E[zeta dr].
  std::vector<double> stiffness;
  double coupling = 0;
};

}  // namespace lprisk::detail
