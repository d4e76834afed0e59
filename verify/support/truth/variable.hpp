// A random variable with finitely many values, and the paper's functions of it, written straight
// from their definitions. The ground truth takes plain types from theory/, but none of its
// formulas.
#pragma once

#include <lprisk/theory/lifting.hpp>
#include <lprisk/verify/support/truth/numerics.hpp>
#include <lprisk/verify/support/truth/set.hpp>

namespace lprisk::verify {

using theory::Auxiliary;

struct Variable {
  Vec values;
  Vec probabilities;

  /// The same variable, for the library.
  [[nodiscard]] Law law() const { return {values, probabilities}; }
  [[nodiscard]] Variable map(const Function& f) const;

  [[nodiscard]] double mean() const;
  [[nodiscard]] double mean_square() const;
  [[nodiscard]] double variance() const;
  /// The largest absolute value.
  [[nodiscard]] double magnitude() const;
  /// E (F - y)_+^order.
  [[nodiscard]] double upper_moment(double y, double order) const;
  /// The root of that moment.
  [[nodiscard]] double upper_norm(double y, double order) const;
  /// The least sigma with E exp(|F / sigma|^order) <= e.
  [[nodiscard]] double tail_scale(double order) const;
};

/// P = p^(1/(p-1)).
[[nodiscard]] double z_factor(double p);
/// kappa = c (p - 1) p^(-p/(p-1)).
[[nodiscard]] double kappa(const Risk& risk);

/// h.
[[nodiscard]] double risk_of(const Variable& f, const Risk& risk);
/// The sample Lagrangian, and L, its mean.
[[nodiscard]] double lagrangian(double f, const Risk& risk, const Auxiliary& at);
[[nodiscard]] double lagrangian(const Variable& f, const Risk& risk, const Auxiliary& at);
[[nodiscard]] theory::Partials partials(double f, const Risk& risk, const Auxiliary& at);

}  // namespace lprisk::verify
