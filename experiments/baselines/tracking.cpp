#include <algorithm>
#include <cmath>

#include <lprisk/experiments/baselines/descent.hpp>

namespace lprisk::experiments::baselines {

// The gradient of h is E[(1 + c (F - f)_+^(p-1) / s^(p-1) - c q / s^(p-1)) F'], where f = E F,
// q = E (F - f)_+^(p-1) and s^p = E (F - f)_+^p. Each step uses the trackers of f, q and s^p from
// before its own minibatch.
std::vector<double> tracking_descent(const Task& task, const Tuning& tuning) {
  const auto [p, c] = task.risk;
  const theory::Lifting lifting(task.risk);
  Descent descent(task, tuning.step);
  const RiskValue start = descent.pilot();
  const double unit = start.semideviation;
  double mean = start.mean;
  double slope_power = descent.moments(mean, unit).slope_power;  // q / unit^(p-1)
  double full_power = 1;                                         // s^p / unit^p

  for (std::uint64_t t = 1; descent.draw(descent.usual_batch()); ++t) {
    const double spread = std::max(std::pow(full_power, 1 / p), tuning.floor);
    const double z = lifting.optimal_z(spread * unit);
    const detail::TailSums means =
        descent.step({mean, z, 1 - c * slope_power / std::pow(spread, p - 1)});

    const double rate = std::min(0.5, tuning.inner / (4 * std::sqrt(static_cast<double>(t))));
    const double to_unit = std::pow(z / unit, p - 1);
    mean += rate * means.excess;
    slope_power = std::lerp(slope_power, to_unit * means.slope_power, rate);
    full_power = std::lerp(full_power, to_unit * z / unit * means.full_power, rate);
  }
  return descent.answer();
}

}  // namespace lprisk::experiments::baselines
