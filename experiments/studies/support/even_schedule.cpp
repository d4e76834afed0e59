#include <algorithm>
#include <cmath>

#include <lprisk/experiments/runner/study.hpp>
#include <lprisk/experiments/studies/support/even_schedule.hpp>
#include <lprisk/solver/bisection/bisection.hpp>
#include <lprisk/solver/rda/robust_mean.hpp>
#include <lprisk/theory/moment_bounds.hpp>

namespace lprisk::experiments {
namespace {

std::size_t whole(double count) {
  return static_cast<std::size_t>(std::max(1.0, std::round(count)));
}

// How a budget is shared out.
struct Shares {
  Shares(const EvenBudget& budget, const theory::Schedule& theorem)
      : counts(budget.counts.value_or(theorem.trajectories())),
        runs(budget.outer_iterations.value_or(theorem.outer_iterations())),
        third(budget.calls / (3 * runs + 1)) {
    const double replay = budget.variant == Variant::rda ? 1 : 0;
    const double calls_per_step = counts.runs * (counts.gaps + 1) + counts.slopes + replay;
    steps = whole(budget.fixed_z ? budget.calls - third : 2 * third / calls_per_step);
    if (budget.fixed_z) runs = 1;
  }

  theory::Trajectories counts;
  double runs;
  double third;  // Of one outer iteration's calls. y0 has as many.
  std::size_t steps = 0;
};

class EvenSchedule final : public detail::Schedule {
 public:
  EvenSchedule(const detail::Saddle& saddle, const EvenBudget& budget, detail::Monitor& monitor)
      : domain_(saddle.domain),
        budget_(budget),
        unit_(budget.scaled.unit),
        theorem_(theorem_behind(budget, saddle.lifting.risk())),
        shares_(budget, theorem_),
        start_{domain_.centre()} {
    detail::Sampler sampler =
        make_sampler(saddle, {.streams = {budget.seed}}, start_.x.size(), detail::Purpose::start);
    std::vector<double> losses;
    const double estimates = shares_.counts.start;
    start_.y = robust_mean(whole(estimates), whole(shares_.third / estimates), monitor,
                           [&](std::size_t count) {
                             losses.resize(count);
                             sampler.losses(start_.x, losses);
                             return theory::mean({losses});
                           })
                   .value;
    monitor.calls.start += sampler.calls();
  }

  [[nodiscard]] detail::Bracket bracket() const {
    return {budget_.fixed_z.value_or(0), budget_.fixed_z.value_or(unit_ * theorem_.b0())};
  }
  [[nodiscard]] detail::StoppingRule rule() const {
    return {Stop::simple, unit_ * theorem_.theta()};
  }

  std::optional<detail::Stage> next(double z) override {
    if (stages_ >= shares_.runs) return std::nullopt;
    const auto& [counts, runs, third, steps] = shares_;
    const double gamma =
        budget_.step_factor * theorem_.step_size(z / unit_, static_cast<double>(steps));
    const double radius = unit_ * theory::detail::y_radius(budget_.scaled.constants);
    const detail::Interval y{start_.y - radius, start_.y + radius};
    detail::Stage stage{
        .run = {.z = z, .steps = steps, .streams = {budget_.seed, stages_++}},
        .stepper = std::make_unique<detail::ConstantStepper>(domain_, y, start_, gamma, unit_),
        .rda = {whole(counts.runs), whole(counts.gaps), whole(counts.slopes)},
        .value_samples = whole(third / counts.values),
        .value_estimates = whole(counts.values)};
    if (budget_.fixed_z) {  // There is no turn to make, and no run to choose.
      stage.run.slope_samples = detail::SlopeSamples::shared;
      stage.value_samples = 0;
    }
    return stage;
  }

 private:
  const Domain& domain_;
  const EvenBudget& budget_;
  double unit_;
  theory::Schedule theorem_;
  Shares shares_;
  detail::Point start_;
  std::uint32_t stages_ = 0;
};

// The bisection reads only the sign of the slope that the inner solver hands it.
detail::InnerSolver turning(Turns turns, detail::InnerSolver inner) {
  return [turns, inner = std::move(inner)](const detail::Stage& stage) {
    detail::InnerResult result = inner(stage);
    const bool heads = derive_seed(stage.run.streams.seed, stage.run.streams.outer) % 2 == 0;
    if (turns == Turns::by_coin) result.run.slope = heads ? 1 : -1;
    if (turns == Turns::reversed) result.run.slope = -result.run.slope;
    return result;
  };
}

}  // namespace

theory::Schedule theorem_behind(const EvenBudget& budget, const Risk& risk) {
  const auto& [constants, unit] = budget.scaled;
  return {constants, risk, {.eps = budget.eps / unit, .variant = budget.variant}};
}

std::size_t even_steps(const EvenBudget& budget, const Risk& risk) {
  return Shares(budget, theorem_behind(budget, risk)).steps;
}

Result solve_evenly(const detail::Saddle& saddle, const EvenBudget& budget) {
  const Options options;
  detail::Monitor monitor(options);
  EvenSchedule schedule(saddle, budget, monitor);
  const detail::InnerSolver inner =
      turning(budget.turns, make_inner_solver(saddle, budget.variant, 1, monitor));
  const detail::BisectionResult search =
      bisect(schedule.bracket(), schedule, inner, schedule.rule(), monitor);
  return {.x = search.best.value().x, .calls = monitor.calls};
}

}  // namespace lprisk::experiments
