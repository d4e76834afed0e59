// The objective with every kink rounded. In the loss and in the semideviation, r_+ becomes
// (r + sqrt(r^2 + 4 mu^2)) / 2. The norm |s|_p becomes |s + o|_p - o with o = (p - 1) mu, which at
// large p is a log-sum-exp. Both are convex and increasing, so the whole stays convex.
#pragma once

#include <lprisk/solver/exact/duality.hpp>

namespace lprisk::detail {

/// An unlikely row is rounded more, so that it shapes Newton's steps as much as any other does.
[[nodiscard]] std::vector<double> rounding_widths(const Instance& instance);

/// Where a row stands at a rounded kink.
struct Kink {
  double position = 0;  ///< r / (2 mu)
  double slope = 0;
  double estimate = 0;  ///< Newton's own estimate of the slope: a dual variable.
  double rate = 0;      ///< The slope's change with the position, given that estimate.
};

/// The value and derivatives at the predictions u = A x.
struct Smoothed {
  /// Row i is rounded by mu * widths[i]. If a step led here from `before`, its `length` is in (0,
  /// 1].
  Smoothed(const Instance& instance, ConstVector u, double mu, ConstVector widths,
           const Smoothed* before = nullptr, double length = 0);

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
  std::vector<Kink> kinks;  ///< Each row's in the semideviation, then each row's in the loss.
};

}  // namespace lprisk::detail
