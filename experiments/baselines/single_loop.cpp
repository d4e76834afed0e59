// Two methods that are one run of the library's Algorithm 1, each with a stepper of its own.
#include <algorithm>
#include <cmath>

#include <lprisk/experiments/baselines/baselines.hpp>
#include <lprisk/solver/kernels/power.hpp>
#include <lprisk/solver/smd/smd.hpp>
#include <lprisk/theory/moment_bounds.hpp>

namespace lprisk::experiments::baselines {
namespace {

// At an infinite z, with y = 0 and lambda = 1, the loop's direction is the raw sample: F' in x, and
// -F in lambda.
class RawStepper : public detail::Stepper {
 public:
  explicit RawStepper(const Domain& domain) : domain_(domain), u_{domain.centre(), 0, 1} {}

  [[nodiscard]] const detail::Point& point() const override { return u_; }
  [[nodiscard]] detail::Interval y_range() const override { return {}; }

  [[nodiscard]] std::vector<double> run(const Task& task, std::size_t batch) {
    const Options options;
    detail::Monitor monitor(options);
    const detail::Run run{.z = HUGE_VAL,
                          .steps = task.calls / batch,
                          .batch = batch,
                          .slope_samples = detail::SlopeSamples::shared,
                          .streams = {task.seed}};
    return mirror_descent({task.oracle, task.domain, theory::Lifting(task.risk)}, run, *this,
                          monitor)
        .average.x;
  }

 protected:
  [[nodiscard]] const Domain& domain() const { return domain_; }
  void step_x(ConstVector direction, double step) { domain_.prox(u_.x, direction, step, u_.x); }

 private:
  const Domain& domain_;
  detail::Point u_;
};

class MeanStepper final : public RawStepper {
 public:
  using RawStepper::RawStepper;

  [[nodiscard]] std::unique_ptr<Stepper> clone() const override {
    return std::make_unique<MeanStepper>(*this);
  }
  [[nodiscard]] double weight() const override { return steps_; }
  void advance(const detail::Direction& l) override {
    ++steps_;
    squares_ += std::pow(domain().dual_norm(l.x), 2);
    if (squares_ > 0) step_x(l.x, domain().diameter() / std::sqrt(2 * squares_));
  }

 private:
  double steps_ = 1;
  double squares_ = 0;
};

class JointStepper final : public RawStepper {
 public:
  JointStepper(const Task& task, double y_radius, detail::Interval z_range, double gamma)
      : RawStepper(task.domain),
        lifting_(task.risk),
        exponent_(task.risk.p - 1),
        y_radius_(y_radius),
        z_range_(z_range),
        gamma_(gamma),
        at_{0, (z_range.low + z_range.high) / 2, 0} {}

  [[nodiscard]] std::unique_ptr<Stepper> clone() const override {
    return std::make_unique<JointStepper>(*this);
  }
  [[nodiscard]] double weight() const override { return 1; }
  void advance(const detail::Direction& l) override {
    if (!y0_) y0_ = at_.y = -l.lambda;
    const auto [p, c] = lifting_.risk();
    const double excess = -l.lambda - at_.y;
    const double ratio = excess / at_.z;
    const double power = detail::power(ratio, exponent_);
    const double weight = c * p * power + at_.lambda;
    const double slope = lifting_.z_cost() - c * (p - 1) * power * ratio;
    step_x(l.x, gamma_ * weight);
    at_ = {std::clamp(at_.y - gamma_ * (1 - weight), *y0_ - y_radius_, *y0_ + y_radius_),
           std::clamp(at_.z - gamma_ * slope, z_range_.low, z_range_.high),
           std::clamp(at_.lambda + gamma_ * excess, 0.0, 1.0)};
  }

 private:
  theory::Lifting lifting_;
  detail::Exponent exponent_;
  double y_radius_;
  detail::Interval z_range_;
  double gamma_;
  theory::Auxiliary at_;
  std::optional<double> y0_;  // The first loss.
};

}  // namespace

std::vector<double> mean_descent(const Task& task) {
  const double batch = std::max(1.0, std::sqrt(static_cast<double>(task.calls)) / 8);
  return MeanStepper(task.domain).run(task, static_cast<std::size_t>(batch));
}

// One step size serves every z above the floor, so M^2 is the mean square of the direction at the
// floor. Its part in z, of order theta^(-2p), is what Algorithm 2 is rid of.
std::vector<double> prescribed_descent(const Task& task, const theory::Constants& constants,
                                       double eps, double step_factor) {
  using namespace theory::detail;
  const theory::Schedule theorem(constants, task.risk, {.eps = eps});
  const double floor = theorem.theta();
  const double moment = direction_moment(constants, task.risk, floor) +
                        scaled_slope_variance(constants, task.risk, floor) / (floor * floor);
  const double squared_radius =
      squared_prox_radius(constants) + std::pow(theorem.b0() - floor, 2) / 8;
  const double gamma =
      step_factor * std::sqrt(squared_radius / (moment * static_cast<double>(task.calls)));
  return JointStepper(task, y_radius(constants), {floor, theorem.b0()}, gamma).run(task, 1);
}

}  // namespace lprisk::experiments::baselines
