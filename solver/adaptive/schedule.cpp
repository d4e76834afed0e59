#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/knob.hpp>
#include <lprisk/solver/adaptive/schedule.hpp>
#include <lprisk/solver/domains/geometry.hpp>

namespace lprisk::detail {
namespace {

constexpr std::uint64_t kPilotCalls = 256;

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
      stepper_(saddle.domain, starting_point(saddle.domain, options)),
      average_(stepper_.point()) {
  Sampler sampler =
      make_sampler(saddle, {.streams = {options.seed}}, average_.x.size(), Purpose::start);
  std::vector<double> losses(std::clamp<std::uint64_t>(setting.max_calls / 16, 2, kPilotCalls));
  sampler.losses(average_.x, losses);
  monitor.calls.start += sampler.calls();
  const RiskValue value = evaluate(saddle.lifting.risk(), {losses});
  average_.y = value.mean;
  stepper_ = AdaptiveStepper(saddle.domain, average_);
  double spread = value.semideviation;
  if (!(spread > 1e-12 * std::abs(value.mean))) spread = value.mean != 0 ? std::abs(value.mean) : 1;
  implied_z_ = saddle.lifting.optimal_z(spread);
  least_z_ = 1e-12 * implied_z_;
}

Bracket AdaptiveSchedule::bracket() const {
  const double width = std::min(1.0, 2 / saddle_.lifting.risk().p);
  return {implied_z_ * (1 - width), implied_z_ * (1 + width)};
}

std::uint64_t AdaptiveSchedule::calls_left() const {
  return setting_.max_calls - monitor_.calls.total();
}

std::optional<Stage> AdaptiveSchedule::next(double z) {
  if (final_gap_) return std::nullopt;
  const bool rda = options_.variant == Variant::rda;
  const double growth = KNOB(GROW, 0.4);
  const double wanted = std::max(KNOB(FIRST, 256), growth * stepper_.calls());
  const std::size_t batch =
      8 * static_cast<std::size_t>(
              std::clamp(std::sqrt(stepper_.calls()) / KNOB(BDIV, 8) / 8, 1.0, KNOB(BMAX, 32)));
  const RdaCounts counts{3, 3, 5, batch / 8};
  const std::size_t value_calls = options_.stop == Stop::enhanced ? batch / 8 : 0;
  const std::size_t step_calls = value_calls + (rda ? 4 * batch + 14 * counts.batch : batch);
  const std::uint64_t affordable = calls_left() / step_calls;
  if (affordable == 0) return std::nullopt;
  auto steps = static_cast<std::uint64_t>(wanted) / batch;
  if (affordable < steps + steps / 2) steps = affordable;

  z_ = z;
  auto stepper = std::make_unique<AdaptiveStepper>(stepper_);
  stepper->begin_run(batch, z / saddle_.lifting.optimal_z(1));
  Average earlier;
  earlier.add(average_, average_weight_);
  return Stage{.run = {z, steps, batch, SlopeSamples::shared, {options_.seed, stages_++}, earlier},
               .stepper = std::move(stepper),
               .rda = counts,
               .value_samples = steps * value_calls};
}

void AdaptiveSchedule::review(InnerResult& result, Bracket& bracket) {
  stepper_ = dynamic_cast<const AdaptiveStepper&>(*result.stepper);
  average_ = result.run.average;
  average_weight_ = result.run.weight;
  const double p = saddle_.lifting.risk().p;
  const double moment = std::max(0.0, 1 - result.run.slope / saddle_.lifting.z_cost());
  implied_z_ = std::max(least_z_, z_ * std::max(std::pow(moment, 1 / p), KNOB(SHRINK, 0.25)));
  if (std::abs(std::log(implied_z_ / z_)) * (p - 1) > KNOB(RESET, 0.3))
    average_weight_ *= KNOB(DISC, 0.25);
  widen(bracket);
  if (options_.eps && !result.run.halted) test_gap();
}

void AdaptiveSchedule::widen(Bracket& bracket) {
  const int side = implied_z_ > bracket.high ? 1 : implied_z_ < bracket.low ? -1 : 0;
  widenings_ = side * widenings_ > 0 ? widenings_ + side : side;
  const double boost = std::min(std::pow(KNOB(BOOST, 1.3), std::abs(widenings_) - 1), 4.0);
  const double width = 2 * boost * std::abs(implied_z_ - z_);
  if (side > 0) bracket = {z_, z_ + width};
  if (side < 0) bracket.low = std::max(0.0, z_ - width);
  const double mid = bracket.midpoint();
  if (KNOB(NARROW, 1) > 0 && std::abs(mid - z_) > 2 * std::abs(implied_z_ - z_) * KNOB(NARROW, 1) &&
      side == 0) {
    const double w = 4 * KNOB(NARROW, 1) * (implied_z_ - z_);
    if (w > 0)
      bracket = {z_, z_ + w};
    else
      bracket.low = z_ + w;
  }
  if (bracket.midpoint() < least_z_) bracket = {0, 2 * least_z_};
}

void AdaptiveSchedule::test_gap() {
  const std::uint64_t since = monitor_.calls.total() - last_test_;
  const std::uint64_t cost = setting_.proven_gap ? setting_.proof_calls : since / 4;
  if (since < std::max<std::uint64_t>(4 * cost, 10'000) || cost > calls_left()) return;
  double gap = 0;
  if (setting_.proven_gap) {
    gap = setting_.proven_gap(average_.x);
  } else {
    Direction l{average_.x};
    make_sampler(saddle_, {.z = z_, .streams = {options_.seed, stages_}}, l.x.size(),
                 Purpose::evaluation)
        .direction(average_, cost, l);
    std::vector<double> x(l.x.size());
    saddle_.domain.minimise_linear(l.x, x);
    gap = dot(l.x, average_.x) - dot(l.x, x) + std::abs(l.lambda) +
          z_ * (std::abs(l.z) + std::abs(l.y) / saddle_.lifting.optimal_z(1));
  }
  monitor_.calls.evaluation += cost;
  last_test_ = monitor_.calls.total();
  if (gap <= options_.eps) final_gap_ = gap;
}

}  // namespace lprisk::detail
