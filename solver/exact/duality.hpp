// The objective at a point, and the lower bound that a dual point proves (docs/exact.md).
#pragma once

#include <lprisk/solver/exact/instance.hpp>

namespace lprisk::detail {

/// Proves h* >= value.
struct Bound {
  double value;
  std::vector<double> zeta;
  /// E w s a, as bound_from() sets it. From the worst case at x, it is the gradient there.
  std::vector<double> direction = {};
};

struct Evaluation {
  std::vector<double> x;
  RiskValue value;
  double deviation = 0;  ///< The mean absolute deviation of F.
  Bound bound;           ///< From the worst case and the slopes at x.

  std::vector<double> gradient = {};  ///< For the linear loss only.
  std::vector<double> excess = {};
  std::vector<double> slopes = {};  ///< For the other losses only.
};

/// The least of direction . x over the domain.
[[nodiscard]] double linear_minimum(const Domain& domain, ConstVector direction);

/// Reads the table once for the linear loss, and twice otherwise.
[[nodiscard]] Evaluation evaluate_with_bound(const Instance& instance, std::vector<double> x);

/// A valid bound from any guess at zeta and at `pulls`, the products of the density and the loss's
/// slope. Whatever lies outside the dual set is first brought into it. Reads the table once.
[[nodiscard]] Bound bound_from(const Instance& instance, std::vector<double> zeta,
                               ConstVector pulls);

}  // namespace lprisk::detail
