#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/schedule.hpp>
#include <lprisk/solver/domains/geometry.hpp>

namespace lprisk::detail {
namespace {

constexpr std::uint64_t kFirstCalls = 256;  // Of the pilot, and of each of the first runs.
constexpr double kGrowth = 0.25;            // A run's length, as a share of all before it.

// Batches grow like the root of the calls made. Steps shrink at that rate, so the path is much the
// same as with single samples, at a fraction of the projections.
std::size_t batch_size(double calls) {
  return 8 * static_cast<std::size_t>(std::clamp(std::sqrt(calls) / 48, 1.0, 32.0));
}

Point starting_point(const Domain& domain, const Options& options) {
  Point u{options.start.empty() ? domain.centre() : options.start, 0, 0.5};
  domain.prox(u.x, std::vector<double>(u.x.size()), 0, u.x);
  return u;
}

}  // namespace

AdaptiveSchedule::AdaptiveSchedule(const Saddle& saddle, const AdaptiveSetting& setting,
                                   const Options& options, Monitor& monitor)
    : saddle_(saddle),
      setting_(setting),
      options_(options),
      monitor_(monitor),
      average_(starting_point(saddle.domain, options)),
      stepper_(saddle.domain, {}) {
  Sampler sampler =
      make_sampler(saddle, {.streams = {options.seed}}, average_.x.size(), Purpose::start);
  std::vector<double> losses(std::clamp<std::uint64_t>(setting.max_calls / 16, 2, kFirstCalls));
  sampler.losses(average_.x, losses);

  const RiskValue value = evaluate(saddle.lifting.risk(), {losses});
  average_.y = value.mean;
  stepper_ = AdaptiveStepper(saddle.domain, average_);
  double spread = value.semideviation;
  if (spread <= 5e-14 * std::abs(value.mean)) {
    // F is constant up to rounding, as a classifier's loss is at 0. Take its change over a short
    // way, or if it is flat as well, a tiny spread: the bracket can widen in one step.
    Direction l{average_.x};
    sampler.direction(average_, losses.size(), l);
    spread = std::max(1e-3 * saddle.domain.diameter() * saddle.domain.dual_norm(l.x),
                      1e-9 * (value.mean != 0 ? std::abs(value.mean) : 1));
  }
  monitor.calls.start += sampler.calls();
  implied_z_ = saddle.lifting.optimal_z(spread);
  least_z_ = 1e-14 * implied_z_;
}

Bracket AdaptiveSchedule::fresh_bracket() const {
  // The weights go with z^(1-p), so at large p the first step must be a short one.
  const double half_width =
      stages_ == 0 ? implied_z_ * 2 / saddle_.lifting.risk().p : std::abs(implied_z_ - z_);
  return {implied_z_ - std::min(half_width, implied_z_),
          implied_z_ + std::min(half_width, implied_z_)};
}

std::uint64_t AdaptiveSchedule::calls_left() const {
  return setting_.max_calls - monitor_.calls.total();
}

std::optional<Stage> AdaptiveSchedule::next(double z) {
  const std::size_t batch = batch_size(stepper_.calls());
  const RdaCounts rda{.runs = 3, .gaps = 3, .slopes = 5, .batch = batch / 8};
  const std::size_t rda_calls = rda.runs * batch + (rda.runs * rda.gaps + rda.slopes) * rda.batch;
  const std::size_t value_calls = options_.stop == Stop::enhanced ? batch / 8 : 0;
  const std::uint64_t affordable =
      calls_left() / (batch + value_calls + (options_.variant == Variant::rda ? rda_calls : 0));
  if (affordable == 0 || final_gap_) return std::nullopt;

  const std::uint64_t wanted =
      std::max(kFirstCalls, static_cast<std::uint64_t>(kGrowth * stepper_.calls())) / batch;
  const std::uint64_t steps = affordable < wanted + wanted / 2 ? affordable : wanted;
  z_ = z;
  auto stepper = std::make_unique<AdaptiveStepper>(stepper_);
  stepper->begin_run(batch, z / saddle_.lifting.optimal_z(1));
  Average earlier;
  earlier.add(average_, average_weight_);
  return Stage{.run = {z, steps, batch, SlopeSamples::shared, {options_.seed, stages_++}, earlier},
               .stepper = std::move(stepper),
               .rda = rda,
               .value_samples = steps * value_calls};
}

void AdaptiveSchedule::review(InnerResult& result, Bracket& bracket) {
  stepper_ = dynamic_cast<const AdaptiveStepper&>(*result.stepper);
  average_ = result.run.average;
  average_weight_ = result.run.weight;

  // The slope is kappa (1 - (implied z / z)^p), so its size says more than its sign.
  const double p = saddle_.lifting.risk().p;
  const double moment = std::max(0.0, 1 - result.run.slope / saddle_.lifting.z_cost());
  implied_z_ = std::max(least_z_, z_ * std::max(std::pow(moment, 1 / p), 0.25));
  // Iterates that weighed the tail wrongly by a third or more should fade from the average.
  if ((p - 1) * std::abs(std::log(implied_z_ / z_)) > 0.3) average_weight_ /= 4;

  widen(bracket);
  if (options_.eps && !result.run.halted) test_gap();
}

// A bracket that misses the implied z was too small, or took a wrong turn. When the slope keeps
// its sign, z* lies further off still, since x adapts to a wrong z and so hides most of the error.
void AdaptiveSchedule::widen(Bracket& bracket) {
  const int side = implied_z_ > z_ ? 1 : -1;
  streak_ = side * streak_ > 0 ? streak_ + side : side;
  const double stretch = std::exp2(std::clamp(std::abs(streak_) - 3, 0, 4));
  const double stretched =
      z_ * std::clamp(std::pow(implied_z_ / z_, stretch), 0.5, streak_ > 5 ? 4.0 : 2.0);
  if (side > 0) {
    const double target = std::max(implied_z_, stretched);
    // One stray step can inflate the implied z, so it takes two runs to raise the upper end.
    if (target > bracket.high && streak_ >= 2) bracket = {bracket.low, 2 * target - z_};
  } else {
    const double target = std::min(implied_z_, stretched);
    if (target < bracket.low) bracket.low = std::max(0.0, 2 * target - z_);
  }
}

// The duality gap of the linearised problem, with y and z free to move by the spread of F.
// Noise adds to it on average, so it errs on the safe side.
double AdaptiveSchedule::estimate_gap(std::uint64_t samples) const {
  Direction l{average_.x};
  const Run run{.z = z_, .streams = {options_.seed, stages_}};
  make_sampler(saddle_, run, l.x.size(), Purpose::evaluation).direction(average_, samples, l);
  std::vector<double> corner(l.x.size());
  saddle_.domain.minimise_linear(l.x, corner);
  return dot(l.x, average_.x) - dot(l.x, corner) + std::abs(l.lambda) +
         z_ * (std::abs(l.z) + std::abs(l.y) / saddle_.lifting.optimal_z(1));
}

// Tests take at most a fifth of the calls.
void AdaptiveSchedule::test_gap() {
  const std::uint64_t since = monitor_.calls.total() - last_test_;
  const std::uint64_t cost =
      setting_.proven_gap ? setting_.proof_calls : std::max<std::uint64_t>(since / 4, 2048);
  if (since < 4 * cost || cost > calls_left()) return;
  const double gap = setting_.proven_gap ? setting_.proven_gap(average_.x) : estimate_gap(cost);
  monitor_.calls.evaluation += cost;
  last_test_ = monitor_.calls.total();
  if (gap <= options_.eps) final_gap_ = gap;
}

}  // namespace lprisk::detail
