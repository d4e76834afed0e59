#include <limits>

#include <lprisk/experiments/baselines/tuning.hpp>

namespace lprisk::experiments::baselines {

Tuning tune(GradientMethod method, const Task& task,
            const std::function<double(ConstVector x)>& gap) {
  Tuning best;
  double least = std::numeric_limits<double>::infinity();
  for (const double step : kSteps) {
    for (const double inner : kInners) {
      double total = 0;
      Task trial = task;
      for (std::uint64_t i = 0; i < kTrialSeeds; ++i, ++trial.seed) {
        total += gap(method(trial, {step, inner}));
      }
      if (total < least) {
        least = total;
        best = {step, inner};
      }
    }
  }
  return best;
}

}  // namespace lprisk::experiments::baselines
