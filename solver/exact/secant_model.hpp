// A quadratic model of a smooth objective, kept by limited-memory BFGS (Nocedal), and its minimiser
// over a ball. The updates start from a multiple of the identity, or from a Hessian.
#pragma once

#include <optional>

#include <lprisk/solver/exact/bordered.hpp>

namespace lprisk::detail {

class SecantModel {
 public:
  explicit SecantModel(double curvature) : curvature_(curvature) {}

  /// Forgets the steps so far.
  void restart(std::vector<double> hessian);
  /// Over this move, the gradient changed by `turn`.
  void learn(std::vector<double> move, std::vector<double> turn);

  /// The minimiser within `radius` of 0, for the model about x.
  [[nodiscard]] std::vector<double> minimise(ConstVector x, ConstVector gradient, double radius);

 private:
  struct Secant {
    std::vector<double> move, turn;
  };
  /// Divides by the model's Hessian plus the ball's multiplier.
  [[nodiscard]] std::vector<double> solve(std::vector<double> v);

  double curvature_;
  std::vector<double> hessian_;
  std::optional<BorderedSystem> factors_;  ///< Of the Hessian plus the multiplier, once needed.
  std::vector<Secant> secants_;
  double multiplier_ = 0;
};

}  // namespace lprisk::detail
