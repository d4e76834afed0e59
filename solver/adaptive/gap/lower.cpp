#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/gap/excess.hpp>
#include <lprisk/solver/adaptive/gap/lower.hpp>
#include <lprisk/solver/adaptive/gap/step_control.hpp>
#include <lprisk/solver/domains/geometry.hpp>

namespace lprisk::detail {
namespace {

// The next replicate starts as this one stood with so much weight left. Later batches stray
// further.
constexpr double kHandOver = 0.1;
// So many spreads over the samples are small beside what chance adds to the bound.
constexpr double kNegligible = 32;

// In a smooth problem the curvature is about half a subgradient's second moment over the spread.
// Returns zero if the direction says nothing.
double first_step(const ProxFunction& prox, ConstVector direction, std::size_t count,
                  double spread) {
  const double size = prox.dual_norm(direction);
  const double step = 4 * static_cast<double>(direction.size()) / static_cast<double>(count) *
                      (spread / size) / size;
  return step < 1e250 ? step : 0;
}

double rise_along(ConstVector slope, ConstVector from, ConstVector to) {
  return sum_over(slope.size(), [&](std::size_t i) { return slope[i] * (to[i] - from[i]); });
}

}  // namespace

LowerSums sample_lower(const Saddle& saddle, ProxFunction prox, ConstVector x, Steering& steering,
                       Taper taper, Sampler& sampler, Watch& watch) {
  Density density(saddle.lifting.risk(), steering.profile);
  const auto spread = [&] {
    return std::max(density.recent().semideviation, steering.least_spread);
  };
  const double negligible = kNegligible * spread() / static_cast<double>(taper.even_samples());
  StepControl control(steering.step, negligible);
  std::vector<double> point(x.begin(), x.end());
  std::vector<double> direction(x.size());
  std::vector<double> slope(x.size());  // Of the sum of the planes so far.
  double straying = 0;                  // What that sum loses from the points of the calls to x.
  double pull = 0;                      // The point is the prox step from x along pull * slope.

  for (auto batch = taper.next(); batch && !watch.halted(); batch = taper.next()) {
    const Batch answers = sampler.call_batch(point, batch->count);
    density.apply(*batch, answers, sampler);
    mean_direction(answers, sampler, direction);
    const double answer = rise_along(direction, x, point);
    straying += batch->weight * answer;

    if (control.step() > 0) {
      control.observe(batch->share(), prox.distance(x, point), answer);
    } else {
      control = StepControl(first_step(prox, direction, batch->count, spread()), negligible);
    }
    if (batch->left >= kHandOver) {
      steering = {density.recent(), steering.least_spread, control.step()};
    }

    // The later batches cancel the slope if their mean direction is -slope over their weight.
    const double next_pull = batch->is_last() ? 0 : control.step() / (batch->left - batch->weight);
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double added = batch->weight * direction[i];
      direction[i] = (next_pull - pull) * slope[i] + next_pull * added;
      slope[i] += added;
    }
    pull = next_pull;
    if (pull > 0) prox.step(direction, 1, point);
    watch.tick(sampler.calls());
  }

  saddle.domain.minimise_linear(slope, point);
  const double tilt = rise_along(slope, point, x);
  // A longer step could only trade tilt for straying.
  if (2 * tilt < straying) steering.step = std::min(steering.step, control.first());
  return {density.weighted_loss() - straying - tilt, straying + tilt, tilt};
}

}  // namespace lprisk::detail
