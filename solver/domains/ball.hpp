#pragma once

#include <initializer_list>

#include <lprisk/solver/domains/domain.hpp>

namespace lprisk {

/// |x - centre| <= radius, in the Euclidean norm.
class Ball final : public Domain {
 public:
  Ball(std::vector<double> centre, double radius);
  /// Without this, Ball({3}, 1) would take 3 for the dimension.
  Ball(std::initializer_list<double> centre, double radius) : Ball(std::vector(centre), radius) {}
  /// About the origin.
  Ball(std::size_t dimension, double radius);

  [[nodiscard]] double radius() const { return radius_; }

  [[nodiscard]] std::vector<double> centre() const override { return centre_; }
  [[nodiscard]] double diameter() const override { return 2 * radius_; }
  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override;
  void minimise_linear(ConstVector direction, Vector to) const override;
  [[nodiscard]] double squared_radius() const override { return radius_ * radius_ / 2; }

 private:
  std::vector<double> centre_;
  double radius_;
};

}  // namespace lprisk
