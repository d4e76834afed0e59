#include <algorithm>
#include <cmath>

#include <lprisk/experiments/baselines/descent.hpp>

namespace lprisk::experiments::baselines {
namespace {

// AdaGrad for one scalar: the step against a derivative, which is at most `length`.
class ScalarStep {
 public:
  explicit ScalarStep(double length) : length_(length) {}

  double operator()(double derivative) {
    squares_ += derivative * derivative;
    return squares_ > 0 ? length_ * derivative / std::sqrt(squares_) : 0;
  }

 private:
  double length_;
  double squares_ = 0;
};

}  // namespace

std::vector<double> joint_descent(const Task& task, const Tuning& tuning) {
  const auto [p, c] = task.risk;
  const theory::Lifting lifting(task.risk);
  Descent descent(task, tuning.step);
  const RiskValue start = descent.pilot();
  theory::Auxiliary at{start.mean, lifting.optimal_z(start.semideviation), 0.5};
  const double least_z = tuning.floor * at.z;  // The derivatives are unbounded near z = 0.

  const double share = tuning.inner / 4;
  ScalarStep y_step(share * start.semideviation);
  ScalarStep z_step(share * at.z);
  ScalarStep lambda_step(share);
  while (descent.draw(descent.usual_batch())) {
    const detail::TailSums means = descent.step(at);
    at.y -= y_step(1 - at.lambda - c * p * means.slope_power);
    at.z = std::max(least_z, at.z - z_step(lifting.z_cost() - c * (p - 1) * means.full_power));
    at.lambda = std::clamp(at.lambda + lambda_step(means.excess), 0.0, 1.0);
  }
  return descent.answer();
}

}  // namespace lprisk::experiments::baselines
