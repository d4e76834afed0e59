#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/stepper.hpp>

namespace lprisk::detail {
namespace {

// Near 1 or above, a path's own noise would feed its reach without end.
constexpr double kStepPerReach = 0.7;
// A free random walk covers about a third of its reach in a run. Far less than that shows that x is
// held by curvature or by a corner, where smaller steps are more accurate.
constexpr double kReachPerRecentReach = 15;
// What each new run keeps of the recent reach, and of the pull beyond a bound.
constexpr double kMemory = 0.85;

}  // namespace

AdaptiveStepper::AdaptiveStepper(const Domain& domain, Point start)
    : domain_(&domain), u_(std::move(start)), anchor_(u_.x), pull_(u_.x.size()), origin_(u_.x) {}

std::unique_ptr<Stepper> AdaptiveStepper::clone() const {
  return std::make_unique<AdaptiveStepper>(*this);
}

void AdaptiveStepper::begin_run(std::size_t batch, double spread) {
  // An early run with z far too small has huge directions, which must not slow all later ones.
  if (run_squares_ > 0) {
    earlier_squares_ =
        std::min(earlier_squares_ + run_squares_, 2 * run_squares_ * calls_ / run_calls_);
  }
  run_squares_ = 0;
  run_calls_ = 0;
  run_origin_ = u_.x;
  recent_reach_ *= kMemory;
  for (std::size_t i = 0; i < pull_.size(); ++i) {
    anchor_[i] = std::lerp(u_.x[i], anchor_[i], kMemory);
    pull_[i] *= kMemory;
  }
  batch_ = static_cast<double>(batch);
  spread_ = spread;
}

double AdaptiveStepper::distance_from(ConstVector x) const {
  return std::sqrt(std::max(0.0, 2 * domain_->divergence(x, u_.x)));
}

void AdaptiveStepper::advance_x(ConstVector direction, double damping) {
  const double size = damping * domain_->dual_norm(direction);
  if (!(size > 0)) return;
  if (reach_ == 0) {
    // Begin with the distance over which one sample of F changes by its spread. But if directions
    // are rare, there will be too few steps for a small reach to grow.
    const double radius = std::sqrt(2 * domain_->squared_radius());
    const double natural = calls_ >= 64 ? radius : spread_ / (size * std::sqrt(batch_));
    reach_ = std::clamp(natural, 1e-9 * radius, 0.1 * radius);
    recent_reach_ = reach_;
  }
  run_squares_ += (batch_ * size) * (batch_ * size);
  const double distance = kStepPerReach * std::min(reach_, kReachPerRecentReach * recent_reach_);
  const double step = damping * distance * batch_ / std::sqrt(earlier_squares_ + run_squares_);
  for (std::size_t i = 0; i < pull_.size(); ++i) pull_[i] += step * direction[i];
  domain_->prox(anchor_, pull_, 1, u_.x);
  reach_ = std::max(reach_, distance_from(origin_));
  recent_reach_ = std::max(recent_reach_, distance_from(run_origin_));
}

void AdaptiveStepper::advance(const Direction& l) {
  // y and lambda average the last 4 sqrt(calls) samples or so.
  const double share = std::min(0.5, batch_ / (4 * std::sqrt(calls_ + batch_)));
  // Near the solution E zeta is at most c. Far more means that z is too small for the present x,
  // and that the direction, though it points the right way, is out of scale.
  tail_weight_ = std::lerp(std::min(tail_weight_, 100.0), 1 - u_.lambda - l.y, share);
  advance_x(l.x, 2 / std::max(2.0, tail_weight_));
  calls_ += batch_;
  run_calls_ += batch_;
  u_.y -= share * l.lambda;
  u_.lambda = std::clamp(u_.lambda + share * l.y, 0.0, 1.0);
}

}  // namespace lprisk::detail
