#include <algorithm>
#include <cmath>
#include <utility>

#include <lprisk/solver/adaptive/stepper.hpp>
#include <lprisk/solver/kernels/power.hpp>

namespace lprisk::detail {

AdaptiveStepper::AdaptiveStepper(const Saddle& saddle, Point start)
    : lifting_(&saddle.lifting), u_(std::move(start)), path_(saddle.domain, u_.x) {}

std::unique_ptr<Stepper> AdaptiveStepper::clone() const {
  return std::make_unique<AdaptiveStepper>(*this);
}

void AdaptiveStepper::begin_run(std::size_t batch, double spread) {
  // A normal F has a rarity of 5, and in batches of 8 a lag of 0.4 semideviations.
  path_.set_loss_scale({.spread = spread / std::sqrt(std::max(1.0, lifting_->risk().p - 1)),
                        .rarity = 1 + rarity_ / 5,
                        .noisy = lag() < 0.8 * spread});
  batch_ = static_cast<double>(batch);
  spread_ = spread;
  run_calls_ = lag_sum_ = 0;
}

// The moment has mean 1 at the right z. Differences between steps leave out its drift, and the cap
// keeps one step from attesting an event that is rarer than the calls so far could show.
void AdaptiveStepper::measure_rarity(const Direction& l) {
  const double memory = calls_ / batch_ / 3;  // In steps.
  const double moment = std::min(1 - l.z / lifting_->z_cost(), memory / 2);
  const double change = moment - std::exchange(last_moment_, moment);
  rarity_ = std::lerp(rarity_, batch_ * change * change / 2, std::min(1.0, 1 / memory));
}

// c p r^(p-1) at the mean r of the batch's calls, when each counts by that weight.
double AdaptiveStepper::tail_call_weight(const Direction& l, double zeta) const {
  if (zeta < 1e-9) return 0;
  const auto [p, c] = lifting_->risk();
  const double r = p / (p - 1) * std::max(lifting_->z_cost() - l.z, 0.0) / zeta;
  return c * p * power(r, Exponent(p - 1));
}

// A batch whose losses are all alike and far above y has not met the tail: x has raised them.
bool AdaptiveStepper::went_uphill(const Direction& l) const {
  const double rise = -l.lambda;
  if (rise < 3 * spread_) return false;
  const double moment = 1 - l.z / lifting_->z_cost();
  return rise > 0.8 * spread_ * std::pow(moment, 1 / lifting_->risk().p);
}

void AdaptiveStepper::advance(const Direction& l) {
  calls_ += batch_;
  run_calls_ += batch_;
  const double zeta = 1 - u_.lambda - l.y;
  // If F is still high after a retreat, it is y that is wrong.
  retreated_ = !retreated_ && went_uphill(l);
  if (retreated_) return path_.retreat(l.x, 1 / std::max(1.0, zeta), u_.x);
  lag_sum_ += batch_ * std::abs(l.lambda);
  measure_rarity(l);

  // y and lambda average the last 4 sqrt(calls) samples or so.
  const double share = std::min(0.5, batch_ / (4 * std::sqrt(calls_)));
  // Near the solution E zeta is at most c. Far more means that z is too small for the present x,
  // and that the direction, though it points the right way, is out of scale.
  mean_zeta_ = std::lerp(std::min(mean_zeta_, 100.0), zeta, share);
  const double damping = 2 / std::max(2.0, mean_zeta_);
  path_.advance(l.x, {batch_, damping, std::max(1.0, damping * tail_call_weight(l, zeta))}, u_.x);

  // Two batches in a row that lie well below y have left it behind.
  const bool behind = std::min(l.lambda, std::exchange(last_lag_, l.lambda)) > spread_;
  u_.y -= (behind ? 0.5 : share) * l.lambda;
  u_.lambda = std::clamp(u_.lambda + share * l.y, 0.0, 1.0);
}

}  // namespace lprisk::detail
