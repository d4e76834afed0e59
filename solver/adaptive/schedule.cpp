#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/schedule.hpp>
#include <lprisk/solver/domains/checked_prox.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

constexpr std::uint64_t kPilotCalls = 256;
constexpr std::uint64_t kFewestSteps = 8;
constexpr double kLongestRun = 0.25;  // As a share of all the calls before it.

// A batch is a small share of the calls made, so that x takes several steps in the time that it
// needs to settle. It stops growing once a step costs little beside its calls.
std::size_t batch_size(double calls, std::size_t preferred) {
  constexpr std::size_t kUsual = 512;
  const double wanted = calls / (preferred > kUsual ? 80 : 192);
  const auto most = static_cast<double>(std::max(preferred, kUsual));
  return 8 * static_cast<std::size_t>(std::clamp(wanted, 8.0, most) / 8);
}

Point starting_point(const Domain& domain, const Options& options) {
  Point u{options.start.empty() ? domain.centre() : options.start, 0, 0.5};
  checked_prox(domain, u.x, std::vector<double>(u.x.size()), 0, u.x);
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
      implied_z_(saddle.lifting.optimal_z(pilot())),
      stepper_(saddle, average_),
      least_z_(std::max(1e-60 * implied_z_, 1e-305)) {}

// Sets y to the mean of F at the start, and returns its spread there.
double AdaptiveSchedule::pilot() {
  Sampler sampler =
      make_sampler(saddle_, {.streams = {options_.seed}}, average_.x.size(), Purpose::start);
  std::vector<double> losses(std::clamp<std::uint64_t>(setting_.max_calls / 16, 2, kPilotCalls));
  sampler.losses(average_.x, losses);

  const RiskValue value = evaluate(saddle_.lifting.risk(), {losses});
  average_.y = value.mean;
  double spread = value.semideviation;
  if (spread <= 5e-14 * std::abs(value.mean)) {
    // F is constant up to rounding, as a classifier's loss is at 0. Take its change over a short
    // way, or if it is flat as well, a tiny spread: z and the steps soon outgrow it.
    Direction l{average_.x};
    sampler.direction(average_, losses.size(), l);
    const double slope = vectors::norm(l.x);
    const double scale = value.mean != 0 ? std::abs(value.mean) : slope > 0 ? slope : 1;
    spread = std::max(1e-3 * std::min(slope * saddle_.domain.diameter(), scale), 1e-9 * scale);
  }
  monitor_.calls.start += sampler.calls();
  return spread;
}

Bracket AdaptiveSchedule::fresh_bracket() const {
  // The weights go with z^(1-p), so at large p the first step must be a short one.
  const double half_width =
      stages_ == 0 ? implied_z_ * 2 / saddle_.lifting.risk().p : std::abs(implied_z_ - z_);
  return {implied_z_ - std::min(half_width, implied_z_),
          implied_z_ + std::min(half_width, implied_z_)};
}

std::uint64_t AdaptiveSchedule::calls_left() const {
  return setting_.max_calls - std::min(setting_.max_calls, monitor_.calls.total());
}

std::optional<Stage> AdaptiveSchedule::next(double z) {
  const std::size_t batch = batch_size(stepper_.calls(), saddle_.oracle.preferred_batch());
  const RdaCounts rda{.runs = 3, .gaps = 3, .slopes = 5, .batch = batch / 8};
  const std::size_t rda_calls = rda.runs * batch + (rda.runs * rda.gaps + rda.slopes) * rda.batch;
  const std::size_t value_calls = options_.stop == Stop::enhanced ? batch / 8 : 0;
  const std::uint64_t affordable =
      calls_left() / (batch + value_calls + (options_.variant == Variant::rda ? rda_calls : 0));
  if (affordable == 0 || final_gap_) return std::nullopt;

  const std::uint64_t wanted =
      std::max<std::uint64_t>(kFewestSteps, static_cast<std::uint64_t>(run_calls_) / batch);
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

// The slope is kappa (1 - (implied z / z)^p), so its size says more than its sign. Returns whether
// the run's z was wrong by more than noise explains.
bool AdaptiveSchedule::follow_slope(double slope) {
  const double p = saddle_.lifting.risk().p;
  const double moment = std::max(0.0, 1 - slope / saddle_.lifting.z_cost());
  const double calls = stepper_.run_calls();
  // A run that may be too short to have met the tail moves z only part of the way, unless its
  // losses fell far short of z.
  const double trust = calls / (calls + std::min(5 * stepper_.rarity(), stepper_.calls()));
  const double ratio = std::min(std::pow(std::lerp(1.0, moment, trust), 1 / p),
                                std::max(0.5, 1.5 * std::pow(moment, 1 / p)));
  const double rounding = std::max(least_z_, 1e-15 * std::abs(stepper_.point().y));
  // Without noise F has no spread, but z must still cover its changes from step to step.
  const double moving = saddle_.lifting.optimal_z(stepper_.lag() / 2);
  implied_z_ = std::max({z_ * std::max(ratio, 0.25), moving, rounding});

  if (moment < 1 && z_ <= 2 * rounding) return false;
  return std::abs(std::log(moment)) > 2 * std::sqrt(stepper_.rarity() / calls) + 0.05;
}

void AdaptiveSchedule::review(InnerResult& result, Bracket& bracket) {
  stepper_ = dynamic_cast<const AdaptiveStepper&>(*result.stepper);
  average_ = result.run.average;
  average_weight_ = result.run.weight;

  // Runs are short while z is on the move, and the iterates that weighed the tail wrongly fade.
  const bool wrong = follow_slope(result.run.slope);
  const double error = (saddle_.lifting.risk().p - 1) * std::abs(std::log(implied_z_ / z_));
  if (wrong) average_weight_ *= std::exp(-4 * error);
  run_calls_ = std::min(std::max((wrong ? 0.5 : 2) * stepper_.run_calls(), 10 * stepper_.rarity()),
                        kLongestRun * stepper_.calls());

  // The halved bracket stands only if the implied z lies in its middle half.
  if (std::abs(implied_z_ - bracket.midpoint()) > (bracket.high - bracket.low) / 4) {
    bracket = fresh_bracket();
  }
  if (options_.eps && !result.run.halted) test_gap();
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
