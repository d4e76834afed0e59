#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/schedule.hpp>
#include <lprisk/solver/domains/checked_prox.hpp>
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

bool same_point(ConstVector a, ConstVector b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](double u, double v) { return std::abs(u - v) <= 1e-13 * std::abs(u); });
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
  if (affordable == 0) return std::nullopt;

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

// Whether the moment differs from 1 by more than noise explains, in a way that z can mend.
bool AdaptiveSchedule::z_was_wrong(double moment) const {
  if (moment < 1 && z_ <= 2 * rounding_z()) return false;
  const double noise = std::sqrt(stepper_.rarity() / stepper_.run_calls()) / std::max(1.0, moment);
  return std::abs(std::log(moment)) > 2 * noise + 0.05;
}

double AdaptiveSchedule::rounding_z() const {
  return std::max(least_z_, 1e-15 * std::abs(stepper_.point().y));
}

void AdaptiveSchedule::follow_moment(double moment) {
  const double p = saddle_.lifting.risk().p;
  const double calls = stepper_.run_calls();
  const double rarity = stepper_.rarity();
  // A run that may be too short to have met the tail moves z only part of the way. It goes further
  // down, by up to a half, if its moment was less than a tenth.
  const double trust = calls / (calls + std::min(5 * rarity, stepper_.calls()));
  const double fall =
      std::max(std::pow(10 * moment, 1 / p), std::exp2(-calls / (calls + 2 * rarity)));
  double ratio = std::min(std::pow(std::lerp(1.0, moment, trust), 1 / p), fall);

  // x shrinks to fit a z that is too small, and so hides most of the error. Each further rise in a
  // row therefore goes further.
  rises_ = moment > 1 ? rises_ + 1 : 0;
  const double stretched = std::pow(ratio, std::exp2(std::clamp(rises_ - 2, 0, 3)));
  ratio = std::max(ratio, std::min(stretched, std::pow(4, 1 / std::sqrt(std::max(1.0, p - 1)))));

  // Without noise F has no spread, but z must still cover its changes from step to step.
  const double moving = saddle_.lifting.optimal_z(stepper_.lag() / 2);
  implied_z_ = std::max({z_ * ratio, z_ / 64, moving, rounding_z()});
}

void AdaptiveSchedule::review(InnerResult& result, Bracket& bracket) {
  const bool rested = same_point(stepper_.point().x, result.stepper->point().x);
  stepper_ = dynamic_cast<const AdaptiveStepper&>(*result.stepper);
  average_ = result.run.average;
  // If x rests in a corner, all that the average keeps of the way there is error.
  average_weight_ = result.run.weight / (rested ? 16 : 1);

  // The slope is kappa (1 - (implied z / z)^p), so its size says more than its sign.
  const double moment = std::max(0.0, 1 - result.run.slope / saddle_.lifting.z_cost());
  follow_moment(moment);

  // Runs are short while z is on the move, and the iterates that weighed the tail wrongly fade.
  const bool wrong = z_was_wrong(moment);
  const double error = (saddle_.lifting.risk().p - 1) * std::abs(std::log(implied_z_ / z_));
  if (wrong) average_weight_ *= std::exp(-4 * error);
  const double shortest = std::min(5 * stepper_.rarity(), stepper_.calls() / 40);
  run_calls_ = std::clamp((wrong ? 0.5 : 2) * stepper_.run_calls(), shortest,
                          kLongestRun * stepper_.calls());

  // The halved bracket stands only if the implied z lies in its middle half.
  if (std::abs(implied_z_ - bracket.midpoint()) > (bracket.high - bracket.low) / 4) {
    bracket = fresh_bracket();
  }
}

}  // namespace lprisk::detail
