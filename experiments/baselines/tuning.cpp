#include <limits>

#include <lprisk/experiments/baselines/tuning.hpp>

namespace lprisk::experiments::baselines {

Tuning tune(GradientMethod method, const Task& task,
            const std::function<double(ConstVector x)>& gap, ConstVector floors) {
  Tuning best;
  double least = std::numeric_limits<double>::infinity();
  const auto trial = [&](const Tuning& tuning) {
    double total = 0;
    Task run = task;
    for (std::uint64_t i = 0; i < kTrialSeeds && total < least; ++i, ++run.seed) {
      total += gap(method(run, tuning));
    }
    if (total < least) {
      least = total;
      best = tuning;
    }
  };
  trial(best);  // A fair setting first, so that poor ones are dropped sooner.
  for (const double floor : floors) {
    for (const double step : kSteps) {
      for (const double inner : kInners) trial({step, inner, floor});
    }
  }
  return best;
}

}  // namespace lprisk::experiments::baselines
