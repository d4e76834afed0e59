#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/knob.hpp>
#include <lprisk/solver/adaptive/stepper.hpp>

namespace lprisk::detail {

double AdaptiveStepper::Squares::rate(double size) {
  this_run += size * size;
  const double sum = earlier + this_run;
  return sum > 0 ? 1 / std::sqrt(sum) : 0;
}

void AdaptiveStepper::Squares::begin_run(double calls, double run_calls) {
  if (run_calls > 0)
    earlier = std::min(earlier + this_run, KNOB(FORGET, 2) * this_run * calls / run_calls);
  this_run = 0;
}

AdaptiveStepper::AdaptiveStepper(const Domain& domain, Point start)
    : domain_(&domain),
      u_(std::move(start)),
      origin_(u_.x),
      anchor_(u_.x),
      pull_(u_.x.size()),
      x_reach_(KNOB(R0, 1e-2) * std::sqrt(2 * domain.squared_radius())) {}

std::unique_ptr<Stepper> AdaptiveStepper::clone() const {
  return std::make_unique<AdaptiveStepper>(*this);
}

void AdaptiveStepper::begin_run(std::size_t batch, double spread) {
  for (Squares* squares : {&x_squares_, &y_squares_, &lambda_squares_}) {
    squares->begin_run(calls_, run_calls_);
  }
  batch_ = static_cast<double>(batch);
  run_calls_ = 0;
  y_anchor_ = u_.y;
  y_reach_ = spread;
  const double keep = KNOB(KEEP, 0.5);
  for (std::size_t i = 0; i < pull_.size(); ++i) {
    anchor_[i] = u_.x[i] + keep * (anchor_[i] - u_.x[i]);
    pull_[i] *= keep;
  }
}

double AdaptiveStepper::weight() const { return batch_ * std::pow(calls_ + batch_, KNOB(AVG, 1)); }

Interval AdaptiveStepper::y_range() const { return {y_anchor_ - y_reach_, y_anchor_ + y_reach_}; }

void AdaptiveStepper::advance(const Direction& l) {
  const double x_step =
      KNOB(EX, 0.7) * x_reach_ * batch_ * x_squares_.rate(batch_ * domain_->dual_norm(l.x));
  for (std::size_t i = 0; i < pull_.size(); ++i) pull_[i] += x_step * l.x[i];
  domain_->prox(anchor_, pull_, 1, u_.x);
  x_reach_ = std::max(x_reach_, std::sqrt(2 * domain_->divergence(origin_, u_.x)));

  u_.y -= KNOB(EY, 1) * y_reach_ * batch_ * l.y * y_squares_.rate(batch_ * l.y);
  y_reach_ = std::max(y_reach_, std::abs(u_.y - y_anchor_));
  const double lambda_step = KNOB(EL, 1) * batch_ * lambda_squares_.rate(batch_ * l.lambda);
  u_.lambda = std::clamp(u_.lambda - lambda_step * l.lambda, 0.0, 1.0);
  calls_ += batch_;
  run_calls_ += batch_;
}

}  // namespace lprisk::detail
