#include <algorithm>
#include <cmath>

#include <lprisk/theory/errors.hpp>
#include <lprisk/theory/risk.hpp>

namespace lprisk {
namespace {

using detail::require;

void validate(const Law& law) {
  require(!law.values.empty(), "the number of values", 0, "a law needs at least one");
  for (const double value : law.values) {
    require(std::isfinite(value), "a value of the law", value, "it must be finite");
  }
  if (law.probabilities.empty()) return;
  require(law.probabilities.size() == law.values.size(), "the number of probabilities",
          static_cast<double>(law.probabilities.size()), "there must be one for each value");
  double total = 0;
  for (const double probability : law.probabilities) {
    detail::require_nonnegative("a probability", probability);
    total += probability;
  }
  require(std::abs(total - 1) <= 1e-9, "the sum of the probabilities", total, "it must be 1");
}

}  // namespace

void validate(const Risk& risk) {
  require(std::isfinite(risk.p) && risk.p >= 1, "p", risk.p,
          "it must be finite and at least 1: below 1 the semideviation is not convex");
  require(risk.c > 0 && risk.c <= 1, "c", risk.c,
          "it must lie in (0, 1]: 0 leaves only the mean, and above 1 the risk measure is not "
          "monotone, so the problem need not be convex");
}

RiskValue evaluate(const Risk& risk, const Law& law) {
  validate(risk);
  validate(law);
  const double mean = theory::mean(law);
  const double semideviation = theory::upper_norm(law, mean, risk.p);
  require(std::isfinite(mean + semideviation), "the risk of the law", mean + semideviation,
          "it must be finite: the values are too far apart for a double");
  return {mean, semideviation, mean + risk.c * semideviation};
}

namespace theory {

double mean(const Law& law) {
  // The second pass removes the first one's rounding, so that a constant has no semideviation.
  double estimate = 0;
  for (int pass = 0; pass < 2; ++pass) {
    double residual = 0;
    for (std::size_t i = 0; i < law.values.size(); ++i) {
      residual += law.probability(i) * (law.values[i] - estimate);
    }
    estimate += residual;
  }
  return estimate;
}

double upper_norm(const Law& law, double threshold, double p) {
  double largest = 0;
  for (std::size_t i = 0; i < law.values.size(); ++i) {
    if (law.probability(i) > 0) largest = std::max(largest, law.values[i] - threshold);
  }
  double moment = 0;
  for (std::size_t i = 0; i < law.values.size(); ++i) {
    const double excess = law.values[i] - threshold;
    if (excess > 0 && law.probability(i) > 0) {
      moment += law.probability(i) * std::pow(excess / largest, p);
    }
  }
  return largest * std::pow(moment, 1 / p);
}

std::vector<double> worst_case_density(const Risk& risk, const Law& law) {
  const RiskValue value = evaluate(risk, law);
  std::vector<double> density(law.values.size());
  for (std::size_t i = 0; i < density.size(); ++i) {
    const double excess = law.values[i] - value.mean;
    if (excess > 0 && law.probability(i) > 0) {
      density[i] = risk.c * std::pow(excess / value.semideviation, risk.p - 1);
    }
  }
  const double shift = 1 - mean({density, law.probabilities});
  for (double& weight : density) weight += shift;
  return density;
}

}  // namespace theory
}  // namespace lprisk
