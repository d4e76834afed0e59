// The lifting of Sections 2 and 5.1. Two extra variables undo the nesting of expectations in h:
// z stands for the semideviation, and y for the mean, held there by the multiplier lambda.
//
//   L(x, y, z, lambda) = E[ c (F - y)_+^p / z^(p-1) + y + kappa z + lambda (F - y) ]
//   kappa = c (p - 1) p^(-p/(p-1)),   P = p^(1/(p-1))
//
// The point x enters only through F = F(x, xi), so the functions here take F or its law. They do
// not check the law, or that z is positive.
#pragma once

#include <lprisk/theory/risk.hpp>

namespace lprisk::theory {

/// The variables that the lifting adds.
struct Auxiliary {
  double y = 0;
  double z = 1;
  double lambda = 0;
};

/// The partial derivatives of the sample Lagrangian. That in x is `f` times F'(x, xi).
struct Partials {
  double f = 0;
  double y = 0;
  double z = 0;
  double lambda = 0;
};

class Lifting {
 public:
  /// Throws InvalidInput unless p > 1 and 0 < c <= 1.
  explicit Lifting(const Risk& risk);

  [[nodiscard]] const Risk& risk() const { return risk_; }
  /// kappa, the coefficient of z.
  [[nodiscard]] double z_cost() const { return z_cost_; }
  /// The z that minimises phi when (E (F - y)_+^p)^(1/p) is `norm`: P times it (Lemmas 1 and 3).
  [[nodiscard]] double optimal_z(double norm) const { return z_per_norm_ * norm; }

  [[nodiscard]] double sample_lagrangian(double f, const Auxiliary& at) const;
  [[nodiscard]] Partials sample_partials(double f, const Auxiliary& at) const;

  /// L, the mean of the sample Lagrangian.
  [[nodiscard]] double lagrangian(const Law& f, const Auxiliary& at) const;
  /// phi, which is L at lambda = 0.
  [[nodiscard]] double phi(const Law& f, double y, double z) const;
  /// Phi, the infimum of phi over z.
  [[nodiscard]] double capital_phi(const Law& f, double y) const;

 private:
  Risk risk_;
  double z_per_norm_;
  double z_cost_;
};

}  // namespace lprisk::theory
