#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/gap/excess.hpp>
#include <lprisk/solver/adaptive/gap/probe.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

// An oracle that sums on several threads may round differently each time.
bool alike(double a, double b) { return std::abs(a - b) <= 1e-12 * std::abs(a); }

// The range over X of a plane with this slope.
double width_along(const Domain& domain, std::vector<double> slope) {
  std::vector<double> corner(slope.size());
  domain.minimise_linear(slope, corner);
  const double least = dot(slope, corner);
  vectors::scale(-1, slope);
  domain.minimise_linear(slope, corner);
  return -dot(slope, corner) - least;
}

}  // namespace

double Probe::depth(std::uint64_t samples) const {
  // Any deeper, and rounding would do the steering.
  return std::clamp(std::log(width * static_cast<double>(samples) / 100), 2.0, 32.0);
}

Probe probe_at(const Saddle& saddle, ConstVector x, Sampler& first, Sampler& second) {
  Probe probe;
  std::vector<double> losses;
  std::vector<double> slope(x.size());
  while (losses.size() < Probe::kCalls) {
    const std::size_t count = std::min(first.piece(), Probe::kCalls - losses.size());
    const Batch answers = first.call_batch(x, count);
    static_cast<void>(excess_over(0, answers, 2, first));  // It checks the values.
    if (losses.empty()) mean_direction(answers, first, slope);
    losses.insert(losses.end(), answers.values.begin(), answers.values.end());
    const Vector again = second.call_batch(x, count).values;
    probe.replays &= std::equal(again.begin(), again.end(), answers.values.begin(), alike);
  }

  const Risk& risk = saddle.lifting.risk();
  const RiskValue value = evaluate(risk, {losses});
  const double width = width_along(saddle.domain, slope);
  // F is rounded in proportion to this. A step must move it by far more.
  const double size = std::abs(value.mean) +
                      sum_over(x.size(), [&](std::size_t i) { return std::abs(slope[i] * x[i]); });
  const bool constant = value.semideviation <= 1e-14 * size;
  probe.steering = {.profile = {value.mean, value.semideviation, risk.c / 2},
                    .least_spread = std::max(1e-10 * size, constant ? 1e-5 * width : 0)};
  const double spread = std::max(value.semideviation, probe.steering.least_spread);
  if (width > spread) probe.width = width / spread;
  return probe;
}

}  // namespace lprisk::detail
