#pragma once

#include <lprisk/solver/domains/domain.hpp>

namespace lprisk {

/// lower <= x <= upper with sum 1, in the Euclidean norm. A negative bound allows short sales.
/// The constructors throw Infeasible if the bounds cannot sum to 1, and InvalidInput if they are so
/// wide that the sum would be lost in rounding.
class Budget final : public Domain {
 public:
  Budget(std::vector<double> lower, std::vector<double> upper);
  Budget(std::size_t dimension, double lower, double upper);

  [[nodiscard]] std::vector<double> centre() const override;
  [[nodiscard]] double diameter() const override;
  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override;
  void minimise_linear(ConstVector direction, Vector to) const override;
  [[nodiscard]] double dual_norm(ConstVector direction) const override;
  [[nodiscard]] std::optional<LinearConstraints> linear_constraints() const override;

 private:
  std::vector<double> lower_;
  std::vector<double> upper_;
};

}  // namespace lprisk
