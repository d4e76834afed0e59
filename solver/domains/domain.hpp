// A compact convex set X with a norm and a prox-function V (Section 3.1).
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include <lprisk/theory/risk.hpp>

namespace lprisk {

/// low <= coefficients . x <= high. Messages call it by its name.
struct LinearLimit {
  std::string name;
  std::vector<double> coefficients;
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
};

/// Finite bounds on each coordinate, and a few further limits.
struct LinearConstraints {
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<LinearLimit> limits = {};
};

/// Derive from this for a set of your own. The defaults suit the Euclidean norm.
/// The functions may be called from several threads at once.
class Domain {
 public:
  virtual ~Domain() = default;

  /// The starting point x0. Its size is the dimension.
  [[nodiscard]] virtual std::vector<double> centre() const = 0;
  /// An upper bound on D_X, the largest distance between two points.
  [[nodiscard]] virtual double diameter() const = 0;

  /// Writes the minimiser over X of step * direction . u + V(from, u). `to` may be `from`.
  virtual void prox(ConstVector from, ConstVector direction, double step, Vector to) const = 0;
  /// Writes a minimiser over X of direction . u.
  virtual void minimise_linear(ConstVector direction, Vector to) const = 0;

  /// The prox-function V(from, to).
  [[nodiscard]] virtual double divergence(ConstVector from, ConstVector to) const;
  /// An upper bound on D_{v,x0}^2, the largest V(centre, u).
  [[nodiscard]] virtual double squared_radius() const { return diameter() * diameter() / 2; }
  /// The dual norm. It may ignore a component that is constant on X, as the budget's normal is.
  [[nodiscard]] virtual double dual_norm(ConstVector direction) const;
  /// c_{2,*} c_{*,2} of Theorem 4: how far the dual norm is from a Euclidean one.
  [[nodiscard]] virtual double norm_ratio() const { return 1; }
  /// X as linear constraints, if it is a polytope. The exact method uses them.
  [[nodiscard]] virtual std::optional<LinearConstraints> linear_constraints() const {
    return std::nullopt;
  }
};

}  // namespace lprisk
