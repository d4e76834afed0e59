#pragma once

#include <lprisk/solver/domains/domain.hpp>

namespace lprisk {

/// Bounds and a few linear limits, in the Euclidean norm.
class Polytope final : public Domain {
 public:
  /// Throws Infeasible, naming the limits in conflict and what the last of them could attain.
  explicit Polytope(LinearConstraints constraints);

  [[nodiscard]] std::vector<double> centre() const override;
  [[nodiscard]] double diameter() const override;
  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override;
  void minimise_linear(ConstVector direction, Vector to) const override;
  [[nodiscard]] std::optional<LinearConstraints> linear_constraints() const override;

 private:
  LinearConstraints constraints_;
};

}  // namespace lprisk
