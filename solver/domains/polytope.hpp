#pragma once

#include <memory>

#include <lprisk/solver/domains/domain.hpp>

namespace lprisk {

namespace detail {
class Projector;
}

/// Bounds and a few linear limits, in the Euclidean norm.
class Polytope final : public Domain {
 public:
  /// Throws Infeasible, naming the limits in conflict and what the last of them could attain.
  explicit Polytope(LinearConstraints constraints);

  [[nodiscard]] std::vector<double> centre() const override { return centre_; }
  [[nodiscard]] double diameter() const override { return diameter_; }
  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override;
  void minimise_linear(ConstVector direction, Vector to) const override;
  [[nodiscard]] double dual_norm(ConstVector direction) const override;
  [[nodiscard]] std::optional<LinearConstraints> linear_constraints() const override;

 private:
  LinearConstraints constraints_;
  std::shared_ptr<const detail::Projector> projector_;
  std::vector<double> centre_;
  double diameter_ = 0;
  /// An orthonormal basis for the normals of the limits that are equalities.
  std::vector<std::vector<double>> normals_;
};

}  // namespace lprisk
