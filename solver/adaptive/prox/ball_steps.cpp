#include <lprisk/solver/adaptive/prox/ball_steps.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
BallSteps::BallSteps(const Ball& ball)
    : ball_(&ball),
      centre_(ball.centre()),
      move_(centre_.size()),
      normal_(move_),
      outward_(move_),
      target_(move_) {}

void BallSteps::shift_by(double shift) {
  shift_ = shift;
  std::vector<double> diagonal = diagonal_;
  for (double& entry : diagonal) entry += shift;
  shifted_ = Metric(std::move(diagonal), shifted_.factors());
}

void BallSteps::adopt(const Metric& metric, ConstVector x) {
  diagonal_ = metric.diagonal();
  shifted_ = metric;
  shift_ = 0;
  relax(1, x);
}

void BallSteps::relax(double keep, ConstVector /*x*/) {
  multiplier_ *= keep;
  if (multiplier_ > 2 * shift_ || multiplier_ < shift_ / 2) shift_by(multiplier_);
}

// Changes the multiplier so that x + move is on the sphere, or inside it with a multiplier of 0.
// Returns false if no multiplier does that.
bool BallSteps::pull_back(ConstVector x) {
  for (std::size_t j = 0; j < x.size(); ++j) {
    normal_[j] = x[j] - centre_[j];
    target_[j] = (normal_[j] + move_[j]) / ball_->radius();
  }
  const double excess = dot(target_, target_) - 1;
  if (excess <= 0 && multiplier_ == 0) return true;
  shifted_.solve(normal_, outward_);
  const double size = vectors::norm(outward_);
  const double along = size > 0 ? dot(target_, outward_) / size : 0;
  const double discriminant = along * along - excess;
  if (!(along > 0 && discriminant >= 0)) return false;
  const double change =
      std::max(ball_->radius() / size * excess / (along + std::sqrt(discriminant)), -multiplier_);
  multiplier_ += change;
  vectors::add(-change, outward_, move_);
  return true;
}

void BallSteps::step(ConstVector direction, double length, Vector x) {
  // A step that misses the ball is taken again, in a metric that is nearer the ball's own.
  for (int attempt = 0; attempt < 32; ++attempt) {
    shifted_.solve(direction, move_);
    vectors::scale(-length, move_);
    // The ball's own projection has only rounding to remove.
    if (pull_back(x)) return ball_->prox(x, move_, -1, x);
    const double size = vectors::norm(move_);
    if (!(size > 0)) return;
    shift_by(std::max(4 * shift_, -length * dot(direction, move_) / size / size));
  }
}

}  // namespace lprisk::detail
