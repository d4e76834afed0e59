#include <algorithm>
#include <cmath>
#include <numbers>

#include <boost/math/special_functions/erf.hpp>

#include <lprisk/solver/sampling/held_out.hpp>
#include <lprisk/solver/sampling/sampler.hpp>
#include <lprisk/solver/sampling/streams.hpp>

namespace lprisk::detail {
namespace {

// The delta method: to first order, a sample F moves the estimate of h by its influence
//   (1 - c E r^(p-1)) (F - mean) + c s (r^p - 1) / p,   where r = (F - mean)_+ / s.
double standard_error(ConstVector losses, const Risk& risk, const RiskValue& value) {
  const auto n = static_cast<double>(losses.size());
  const double s = value.semideviation;
  if (s == 0) return 0;
  const double mean_slope =
      std::pow(theory::upper_norm({losses}, value.mean, risk.p - 1) / s, risk.p - 1);
  double sum = 0;
  for (const double loss : losses) {
    const double deviation = (loss - value.mean) / s;
    const double tail = (std::pow(std::max(deviation, 0.0), risk.p) - 1) / risk.p;
    sum += std::pow((1 - risk.c * mean_slope) * deviation + risk.c * tail, 2);
  }
  return s * std::sqrt(sum / (n - 1) / n);
}

}  // namespace

std::uint64_t held_out_samples(std::uint64_t calls) {
  // The samples are kept, so the upper limit is what keeps memory independent of the budget.
  return std::clamp<std::uint64_t>(calls / 20, 2, 1U << 17U);
}

void estimate_risk(const Saddle& saddle, std::uint64_t samples, const Options& options,
                   Monitor& monitor, Result& result) {
  Sampler sampler(saddle, result.x.size(), 1, Streams{options.seed}.engine(Purpose::evaluation),
                  "the held-out estimate");
  std::vector<double> losses(samples);
  sampler.losses(result.x, losses);
  monitor.calls.evaluation += sampler.calls();

  const RiskValue value = evaluate(saddle.lifting.risk(), {losses});
  result.objective = value.objective;
  result.mean = value.mean;
  result.semideviation = value.semideviation;
  const double alpha = options.alpha.value_or(kDefaultAlpha);
  const double margin = std::numbers::sqrt2 * boost::math::erfc_inv(alpha) *
                        standard_error(losses, saddle.lifting.risk(), value);
  result.estimate = {value.objective - margin, value.objective + margin, 1 - alpha, samples};
}

}  // namespace lprisk::detail
