#include <algorithm>
#include <cmath>

#include <lprisk/experiments/studies/support/even_schedule.hpp>
#include <lprisk/solver/bisection/bisection.hpp>
#include <lprisk/solver/rda/robust_mean.hpp>
#include <lprisk/theory/moment_bounds.hpp>

namespace lprisk::experiments {
namespace {

std::size_t whole(double count) {
  return static_cast<std::size_t>(std::max(1.0, std::round(count)));
}

class EvenSchedule final : public detail::Schedule {
 public:
  EvenSchedule(const detail::Saddle& saddle, const EvenBudget& budget, detail::Monitor& monitor)
      : domain_(saddle.domain),
        budget_(budget),
        unit_(budget.scaled.unit),
        theorem_(budget.scaled.constants, saddle.lifting.risk(),
                 {.eps = budget.eps / unit_, .variant = budget.variant}),
        counts_(theorem_.trajectories()),
        third_(budget.calls / (3 * theorem_.outer_iterations() + 1)),
        start_{domain_.centre()} {
    detail::Sampler sampler =
        make_sampler(saddle, {.streams = {budget.seed}}, start_.x.size(), detail::Purpose::start);
    std::vector<double> losses;
    start_.y = robust_mean(whole(counts_.start), whole(third_ / counts_.start), monitor,
                           [&](std::size_t count) {
                             losses.resize(count);
                             sampler.losses(start_.x, losses);
                             return theory::mean({losses});
                           })
                   .value;
    monitor.calls.start += sampler.calls();
  }

  [[nodiscard]] detail::Bracket bracket() const { return {0, unit_ * theorem_.b0()}; }
  [[nodiscard]] detail::StoppingRule rule() const {
    return {Stop::simple, unit_ * theorem_.theta()};
  }

  std::optional<detail::Stage> next(double z) override {
    if (stages_ >= theorem_.outer_iterations()) return std::nullopt;
    const double replay = budget_.variant == Variant::rda ? 1 : 0;
    const std::size_t steps =
        whole(2 * third_ / (counts_.runs * (counts_.gaps + 1) + counts_.slopes + replay));
    const double gamma = theorem_.step_size(z / unit_, static_cast<double>(steps));
    const double radius = unit_ * theory::detail::y_radius(budget_.scaled.constants);
    const detail::Interval y{start_.y - radius, start_.y + radius};
    return detail::Stage{
        .run = {.z = z, .steps = steps, .streams = {budget_.seed, stages_++}},
        .stepper = std::make_unique<detail::ConstantStepper>(domain_, y, start_, gamma, unit_),
        .rda = {whole(counts_.runs), whole(counts_.gaps), whole(counts_.slopes)},
        .value_samples = whole(third_ / counts_.values),
        .value_estimates = whole(counts_.values)};
  }

 private:
  const Domain& domain_;
  const EvenBudget& budget_;
  double unit_;
  theory::Schedule theorem_;
  theory::Trajectories counts_;
  double third_;  // Of one outer iteration's calls. y0 has as many.
  detail::Point start_;
  std::uint32_t stages_ = 0;
};

}  // namespace

Result solve_evenly(const detail::Saddle& saddle, const EvenBudget& budget) {
  const Options options;
  detail::Monitor monitor(options);
  EvenSchedule schedule(saddle, budget, monitor);
  const detail::Search search =
      bisect(schedule.bracket(), schedule, make_inner_solver(saddle, budget.variant, 1, monitor),
             schedule.rule(), monitor);
  return {.x = search.best.value().x, .calls = monitor.calls};
}

}  // namespace lprisk::experiments
