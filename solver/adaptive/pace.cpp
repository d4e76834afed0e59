#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <lprisk/solver/adaptive/pace.hpp>

namespace lprisk::detail {
namespace {

// Near 1 or above, a path's own noise would feed its reach without end.
constexpr double kStridePerReach = 0.6;
constexpr double kPeriod = 0.2;  // As a share of all the calls so far.
constexpr double kFewestSteps = 16;
// Fewer directions than these do not show even the units of the coordinates.
constexpr double kWarmUpCalls = 48;

}  // namespace

void Pace::count(double batch, double size) {
  calls_ += batch;
  period_.squares += batch * size * size;
}

bool Pace::ready() const { return calls_ > kWarmUpCalls && level() > 0; }

// The distance, in a typical direction, over which one sample of F changes by its spread.
double Pace::natural_stride(const Room& room) const {
  const double distance = loss.spread / unit * std::sqrt(loss.rarity * dimension_ / level());
  return std::max(distance, room.rounding);
}

void Pace::begin(const Room& room) {
  // If directions are rare, there will be too few steps for a small reach to grow.
  const double guess = calls_ > 3 * kWarmUpCalls ? room.across : natural_stride(room);
  reach_ = stride_ = std::min(guess, room.across / 10);
}

// If the last step overshot, the secant tells how much shorter it should have been.
void Pace::shorten(double gain) {
  if (!(last_.gain > 0)) return;
  const double share = -gain > last_.gain ? std::max(1e-3, last_.gain / (last_.gain - gain)) : 0.5;
  stride_ = share * std::min(stride_, last_.stride);
  overshoots_ = 0;
}

// The noise in the steps raises F by about rate * load / 4. Near the spread, that would raise the
// tail's weights, and with them the noise. Drift is exempt: the next direction confirms its gain.
// So are the first few calls for each coordinate, before which x has not felt the curvature.
double Pace::quiet_rate(double gain) {
  load_ = last_.rate > 0 ? std::lerp(load_, (last_.gain - 3 * gain) / last_.rate, 0.125) : level();
  if (!loss.noisy || !(load_ > 0)) return std::numeric_limits<double>::infinity();
  const double early = 20 * dimension_ / calls_;
  return 0.4 * (1 + early * early) * loss.spread / unit / load_;
}

double Pace::length(double batch, double size, double gain) {
  // Steps that each reverse the slope and steepen it are unstable. Noise seldom gives six in a row.
  overshoots_ = last_.gain > 0 && -gain > last_.gain ? overshoots_ + 1 : 0;
  if (overshoots_ == 6) shorten(gain);
  const double stride = std::min(stride_, kStridePerReach * std::max(reach_, least_reach_));
  const double root = std::hypot(std::sqrt(level() * calls_), batch * size);
  const double rate = std::min(stride / root, quiet_rate(gain));
  last_ = {rate, rate * root};
  period_.calls += batch;
  ++period_.steps;
  period_.strides += last_.stride;
  return rate * batch;
}

void Pace::stepped(double length, double gain) {
  last_.gain = gain;
  period_.walked += length * gain;
}

void Pace::measure(double from_start, double from_period) {
  reach_ = std::max(reach_, from_start);
  period_.strayed += from_period * from_period;
  ++period_.measures;
}

// The stride goes with the square, so that a step moves x as far as before. But under a heavy tail
// the metric swings with single calls, and the stride is only measured anew.
void Pace::rescale(double from_start, double from_period) {
  const double square = from_period * from_period;
  reach_ *= from_start;
  stride_ *= loss.rarity < 10 ? square : from_period;
  period_.walked *= square;
  period_.strides *= from_period;
  period_.strayed *= square;
}

bool Pace::period_over() const {
  return period_.steps >= kFewestSteps && period_.calls >= kPeriod * calls_;
}

// If x forgets its place in tau calls, it strays 2 tau / (the period's calls) as far as a free
// walk, in squares. Averaging is efficient if tau is far below the calls made, and its bias is
// small if tau is well above the root of n times the calls.
double Pace::wanted_straying() const {
  const double tau = std::max(calls_ / 100, 3 * std::sqrt(dimension_ * loss.rarity * calls_));
  return std::min(0.4, std::max(2 * tau / period_.calls, 4 / period_.steps));
}

// Directions far shorter than the earlier ones are scaled up to match, so that those neither swamp
// them in the metric nor slow all later steps. Returns the factor on the unit, whose fall is
// bounded lest a later direction overflow.
double Pace::follow_falling_directions() {
  const double fall = std::sqrt(4 * period_.squares / period_.calls / level());
  if (!(fall * fallen_ > 1e-60 && fall < 1)) return 1;
  fallen_ *= fall;
  unit *= fall;
  period_.squares /= fall * fall;
  load_ /= fall * fall;
  last_ = {last_.rate * fall, last_.stride * fall, last_.gain / fall};
  return fall;
}

double Pace::end_period(const Room& room) {
  stride_ = std::min(stride_, 1.5 * period_.strides / period_.steps);
  stride_ *= follow_falling_directions();
  if (period_.walked > 0) {
    const double straying = 2 * period_.strayed / period_.measures / period_.walked;
    stride_ *= std::clamp(std::pow(straying / wanted_straying(), 0.4), 0.1, 4.0);
  }
  earlier_squares_ = calls_ * std::lerp(level(), period_.squares / period_.calls, kPeriod);
  period_ = {};

  // While few calls have met the tail, the path says little, and the natural stride counts for
  // more.
  const double natural = natural_stride(room);
  const double doubt = std::clamp(100 * loss.rarity / calls_, 1e-3, 0.5);
  least_reach_ = std::max(1.0, std::sqrt(dimension_) / 4) * natural;
  stride_ = std::max(stride_, doubt * std::min(natural, room.across));

  // Pressure that longer steps built up would take the present ones too long to undo.
  const double before = std::exchange(period_stride_, stride_);
  return 0.9 * (stride_ < before ? stride_ / before : 1);
}

}  // namespace lprisk::detail
