// The step with which the lower side steers. Too short a step leaves the summed plane tilted, and
// too long a one strays from x. Either only loosens the bound.
#pragma once

#include <limits>

namespace lprisk::detail {

/// Keeps the step times the curvature near a constant. The slope pushes the point away from x, and
/// the ratio of the next direction's answer to that push is this product.
class StepControl {
 public:
  /// The step does not shrink while the mean answer is `negligible`. At a kink any answer outweighs
  /// its push, and the step would shrink until it no longer reached the other kinks.
  StepControl(double first, double negligible)
      : first_(first), step_(first), negligible_(negligible) {}

  [[nodiscard]] double first() const { return first_; }
  [[nodiscard]] double step() const { return step_; }

  /// A batch with this share of the remaining weight was drawn at `distance` from x. `answer` is
  /// the product of its direction with the way from x.
  void observe(double share, double distance, double answer);

 private:
  double first_;
  double step_;
  double negligible_;
  double usual_answer_ = std::numeric_limits<double>::infinity();
  double shares_ = 0;  ///< These three are sums since the step last changed.
  double pushes_ = 0;
  double answers_ = 0;
};

}  // namespace lprisk::detail
