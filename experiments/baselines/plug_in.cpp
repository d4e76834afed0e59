#include <algorithm>
#include <cmath>

#include <lprisk/experiments/baselines/descent.hpp>

namespace lprisk::experiments::baselines {

// The gradient of a law's risk is that of the Lagrangian at the law's own best y, z and lambda.
std::vector<double> plug_in_descent(const Task& task, const Tuning& tuning) {
  const auto [p, c] = task.risk;
  const theory::Lifting lifting(task.risk);
  Descent descent(task, tuning.step);
  const double wanted = 16 * tuning.inner * static_cast<double>(descent.usual_batch());
  const auto batch = std::clamp<std::uint64_t>(static_cast<std::uint64_t>(std::llround(wanted)), 2,
                                               task.calls / 4);

  while (descent.draw(batch)) {
    const RiskValue value = descent.batch_risk();
    const double z = value.semideviation > 0 ? lifting.optimal_z(value.semideviation) : 1;
    descent.step({value.mean, z, 1 - c * p * descent.moments(value.mean, z).slope_power});
  }
  return descent.answer();
}

}  // namespace lprisk::experiments::baselines
