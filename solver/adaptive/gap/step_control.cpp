#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/gap/step_control.hpp>

namespace lprisk::detail {
namespace {

// Above 1 the slope shrinks faster than the weight that is left. The rest is for flatter
// directions.
constexpr double kResponse = 2.5;
constexpr double kSharesPerChange = 0.5;
constexpr double kMostGrowth = 1e3;

}  // namespace

void StepControl::observe(double share, double distance, double answer) {
  const double push = distance * (distance / step_);
  // A batch that more than reverses the slope, with a swing far above the usual, is an instability.
  if (share * answer > push && answer > 8 * usual_answer_) step_ /= 2;
  shares_ += share;
  pushes_ += share * push;
  answers_ += share * answer;
  if (shares_ < kSharesPerChange) return;
  if (pushes_ > 0) {
    // Far below zero, the ratio means that a corner holds the point, which no step would change.
    const double ratio = answers_ / pushes_ / kResponse;
    const double fewest = answers_ < negligible_ * shares_ ? 0 : -2;
    const double doublings = ratio > 0 ? std::max(1 - ratio, fewest) : 1 / (1 + ratio * ratio);
    step_ = std::min(step_ * std::exp2(doublings), kMostGrowth * first_);
  }
  usual_answer_ = std::max(negligible_, std::abs(answers_) / shares_);
  shares_ = pushes_ = answers_ = 0;
}

}  // namespace lprisk::detail
