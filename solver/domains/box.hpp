#pragma once

#include <lprisk/solver/domains/domain.hpp>

namespace lprisk {

/// lower <= x <= upper, in the Euclidean norm.
class Box final : public Domain {
 public:
  Box(std::vector<double> lower, std::vector<double> upper);
  Box(std::size_t dimension, double lower, double upper);

  [[nodiscard]] std::vector<double> centre() const override;
  [[nodiscard]] double diameter() const override;
  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override;
  void minimise_linear(ConstVector direction, Vector to) const override;
  [[nodiscard]] double squared_radius() const override;
  [[nodiscard]] std::optional<LinearConstraints> linear_constraints() const override;

 private:
  std::vector<double> lower_;
  std::vector<double> upper_;
};

}  // namespace lprisk
