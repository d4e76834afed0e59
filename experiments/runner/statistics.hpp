// Estimates of positive quantities, with their uncertainty on the logarithmic scale.
#pragma once

#include <lprisk/experiments/runner/frame.hpp>

namespace lprisk::experiments {

/// Whether a value is only a bound on its quantity: a search that reached its cap gives a lower
/// one, and a failure that was never seen an upper one.
enum class Bound { none, lower, upper };

struct Measurement {
  double value = 0;
  double log_se = 0;  ///< The standard error of ln(value). Zero marks a value with no randomness.
  double runs = 0;    ///< The independent repetitions behind it.
  Bound bound = Bound::none;

  /// The ends of a two-sided interval, by Student's law.
  [[nodiscard]] double low(double confidence = 0.95) const;
  [[nodiscard]] double high(double confidence = 0.95) const;

  /// The fields `name`, log_se and, if it is random, low, high and runs. A bound is written as
  /// low or high, and leaves `name` empty.
  [[nodiscard]] Row fields(const std::string& name) const;
  [[nodiscard]] static Measurement read(const Row& row, const std::string& name);
};

/// The mean of a sample of at least two values, and the standard error of that mean.
struct SampleSummary {
  double mean = 0;
  double se = 0;
};
[[nodiscard]] SampleSummary summarise(const std::vector<double>& sample);

[[nodiscard]] Measurement arithmetic_mean(const std::vector<double>& sample);
[[nodiscard]] Measurement geometric_mean(std::vector<double> sample);
/// Its error is from the order statistics two binomial deviations away, on the wider side.
[[nodiscard]] Measurement quantile(std::vector<double> sample, double level);

/// The chance of an event that happened in `events` of `trials`. If it never did, a 95% upper
/// bound.
[[nodiscard]] Measurement frequency(double events, double trials);

/// The ratio of two independent measurements, of which one may be a bound.
[[nodiscard]] Measurement ratio(const Measurement& a, const Measurement& b);

/// The geometric mean of independent measurements.
[[nodiscard]] Measurement pooled(const std::vector<Measurement>& parts);

/// The k of calls ~ x^-k, by least squares on the logarithms of independent measurements.
[[nodiscard]] Measurement decay_exponent(const Frame& points, const std::string& x);

/// Welch's test: the chance that two measurements of one quantity differ by this much or more.
/// A bound agrees with whatever lies beyond it.
[[nodiscard]] double agreement(const Measurement& a, const Measurement& b);

}  // namespace lprisk::experiments
