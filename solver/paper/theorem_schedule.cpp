#include <algorithm>
#include <cmath>

#include <lprisk/solver/paper/theorem_schedule.hpp>
#include <lprisk/solver/rda/robust_mean.hpp>
#include <lprisk/theory/moment_bounds.hpp>

namespace lprisk::detail {
namespace {

theory::Request make_request(const PaperSetting& setting, const Options& options) {
  const double alpha = options.alpha.value_or(kDefaultAlpha);
  return {.eps = setting.eps / setting.scaled.unit,
          .alpha = alpha,
          .alpha0 = std::min(alpha, 1 - alpha) / 2,
          .variant = options.variant,
          .stop = options.stop};
}

std::size_t whole(double count) { return static_cast<std::size_t>(count); }

}  // namespace

TheoremSchedule::TheoremSchedule(const Saddle& saddle, const PaperSetting& setting,
                                 const Options& options, Monitor& monitor)
    : saddle_(saddle),
      setting_(setting),
      options_(options),
      monitor_(monitor),
      request_(make_request(setting, options)),
      theorem_(setting.scaled.constants, saddle.lifting.risk(), request_),
      trajectories_(theorem_.trajectories()),
      start_{saddle.domain.centre()} {}

StoppingRule TheoremSchedule::stopping_rule() const {
  return {options_.stop, unit() * theorem_.theta(), setting_.eps};
}

double TheoremSchedule::scaled(double count) const {
  return std::ceil(options_.budget_scale * count);
}

double TheoremSchedule::runs() const {
  return theorem_.outer_iterations() + (options_.stop == Stop::enhanced ? 1 : 0);
}

double TheoremSchedule::start_samples() const {
  // A scale small enough for T would leave one sample, and Y would often miss the mean.
  const double full = theorem_.start_samples();
  return std::max(scaled(full), std::min(full, 1000.0));
}

double TheoremSchedule::steps(double z) const { return scaled(theorem_.steps(z / unit())); }

double TheoremSchedule::value_samples(double z) const {
  // T' is often far below T, and scaled alike it would leave too few samples to select by.
  const double full = theorem_.value_samples(z / unit());
  return std::max(scaled(full), std::min(full, std::ceil(steps(z) / trajectories_.values)));
}

double TheoremSchedule::stage_calls(double z) const {
  const theory::Trajectories& m = trajectories_;
  const double replay = options_.variant == Variant::rda ? 1 : 0;
  return (m.runs * (m.gaps + 1) + m.slopes + replay) * steps(z) + m.values * value_samples(z);
}

double TheoremSchedule::total_calls(double z) const {
  return trajectories_.start * start_samples() + runs() * stage_calls(z);
}

void TheoremSchedule::estimate_start() {
  Sampler sampler =
      make_sampler(saddle_, {.streams = {options_.seed}}, start_.x.size(), Purpose::start);
  std::vector<double> losses;
  const auto mean_loss = [&](std::size_t count) {
    losses.resize(count);
    sampler.losses(start_.x, losses);
    return theory::mean({losses});
  };
  const std::size_t samples = whole(start_samples());
  start_.y = robust_mean(whole(trajectories_.start), samples, monitor_, mean_loss).value;
  monitor_.calls.start += sampler.calls();
}

std::optional<Stage> TheoremSchedule::next(double z) {
  if (stages_ >= runs()) return std::nullopt;
  if (!(stage_calls(z) <= static_cast<double>(setting_.max_calls - monitor_.calls.total()))) {
    unaffordable_ = stage_calls(z);
    return std::nullopt;
  }
  const double radius = unit() * theory::detail::y_radius(setting_.scaled.constants);
  const Interval y_range{start_.y - radius, start_.y + radius};
  const double gamma = theorem_.step_size(z / unit(), steps(z));
  return Stage{
      .run = {.z = z, .steps = whole(steps(z)), .streams = {options_.seed, stages_++}},
      .stepper = std::make_unique<ConstantStepper>(saddle_.domain, y_range, start_, gamma, unit()),
      .rda = {whole(trajectories_.runs), whole(trajectories_.gaps), whole(trajectories_.slopes)},
      .value_samples = whole(value_samples(z)),
      .value_estimates = whole(trajectories_.values)};
}

}  // namespace lprisk::detail
