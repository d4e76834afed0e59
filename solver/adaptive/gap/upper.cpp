#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/gap/excess.hpp>
#include <lprisk/solver/adaptive/gap/upper.hpp>

namespace lprisk::detail {
namespace {

// Above 1, the surplus shrinks faster than the weight that is left.
constexpr double kSteering = 2;

}  // namespace

double UpperSums::value(const Risk& risk, double usual) const {
  if (usual == 0) return level;
  return level + risk.c * usual * (1 + (std::pow(norm / usual, risk.p) - 1) / risk.p);
}

UpperSums sample_upper(ConstVector x, double mean, double p, Taper taper, Sampler& sampler,
                       Watch& watch) {
  double shift = 0;    // The weighted sum of y - mean.
  double surplus = 0;  // That of F - y.
  double norm = 0;
  for (auto batch = taper.next(); batch && !watch.halted(); batch = taper.next()) {
    const double y = mean + kSteering * surplus / batch->left;
    const BatchExcess excess = excess_over(y, sampler.call_batch(x, batch->count), p, sampler);
    shift += batch->weight * (y - mean);
    surplus += batch->weight * excess.mean;
    norm = join_norms(1, norm, batch->weight, excess.norm, p);
    watch.tick(sampler.calls());
  }
  return {mean + shift + std::max(surplus, 0.0), norm};
}

}  // namespace lprisk::detail
