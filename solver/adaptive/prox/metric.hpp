// The matrix M of the prox function V(x, u) = (u - x)' M (u - x) / 2.
#pragma once

#include <lprisk/solver/adaptive/prox/matrix.hpp>

namespace lprisk::detail {

/// M = diag(diagonal) + the sum of f f' over the factors f. With n factors it is a full matrix.
class Metric {
 public:
  Metric() = default;
  /// The diagonal is positive. `normals` are those of the equalities that hold throughout X.
  Metric(std::vector<double> diagonal, RowList factors, const RowList& normals = {});

  [[nodiscard]] const std::vector<double>& diagonal() const { return diagonal_; }
  [[nodiscard]] const RowList& factors() const { return factors_; }

  [[nodiscard]] double norm(ConstVector move) const;
  /// The largest direction . move over the moves of norm 1 that keep the equalities.
  [[nodiscard]] double dual_norm(ConstVector direction) const;
  /// Writes M^-1 direction, or with equalities, the nearest move to it that keeps them.
  void solve(ConstVector direction, Vector move) const;

 private:
  std::vector<double> diagonal_;
  RowList factors_;
  // Woodbury's form of the inverse: diag(reciprocals) less the sum of w w' over the corrections.
  std::vector<double> reciprocals_;
  RowList corrections_;
};

}  // namespace lprisk::detail
