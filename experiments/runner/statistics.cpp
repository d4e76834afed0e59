#include <algorithm>
#include <cmath>
#include <numeric>

#include <boost/math/distributions/students_t.hpp>

#include <lprisk/experiments/runner/statistics.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::experiments {
namespace {

double square(double x) { return x * x; }

double margin(const Measurement& m, double confidence) {
  if (m.log_se == 0) return 0;
  return m.log_se * quantile(boost::math::students_t(m.runs - 1), (1 + confidence) / 2);
}

// A sum of independent variances, with its degrees of freedom by Welch and Satterthwaite.
class Variance {
 public:
  void add(const Measurement& m, double coefficient = 1) {
    const double term = square(coefficient * m.log_se);
    sum_ += term;
    if (term > 0) spread_ += square(term) / (m.runs - 1);
  }
  [[nodiscard]] double se() const { return std::sqrt(sum_); }
  [[nodiscard]] double freedom() const { return sum_ > 0 ? square(sum_) / spread_ : 0; }

 private:
  double sum_ = 0;
  double spread_ = 0;
};

}  // namespace

double Measurement::low(double confidence) const {
  return bound == Bound::upper ? 0 : value * std::exp(-margin(*this, confidence));
}

double Measurement::high(double confidence) const {
  return bound == Bound::lower ? HUGE_VAL : value * std::exp(margin(*this, confidence));
}

Row Measurement::fields(const std::string& name) const {
  if (bound != Bound::none)
    return {{bound == Bound::lower ? "low" : "high", value}, {"log_se", 0.0}};
  const Row row{{name, value}, {"log_se", log_se}};
  return log_se == 0 ? row : row.with({{"low", low()}, {"high", high()}, {"runs", runs}});
}

Measurement Measurement::read(const Row& row, const std::string& name) {
  if (!row.has(name) && row.has("low")) return {row.number("low"), 0, 0, Bound::lower};
  if (!row.has(name) && row.has("high")) return {row.number("high"), 0, 0, Bound::upper};
  if (row.number("log_se") == 0) return {row.number(name)};
  const Measurement m{row.number(name), row.number("log_se"), row.number("runs")};
  if (m.value > 0 && m.log_se > 0 && m.runs > 1) return m;
  throw InvalidInput("an estimate and its error must be positive, from several runs: " +
                     row.label());
}

SampleSummary summarise(const std::vector<double>& sample) {
  const auto n = static_cast<double>(sample.size());
  detail::require(n >= 2, "the size of a sample", n, "it must be at least 2");
  // Measured from the first value, a constant sample has an error of exactly zero.
  double shift = 0;
  for (const double value : sample) shift += (value - sample[0]) / n;
  double squares = 0;
  for (const double value : sample) squares += square(value - sample[0] - shift);
  return {sample[0] + shift, std::sqrt(squares / (n - 1) / n)};
}

Measurement arithmetic_mean(const std::vector<double>& sample) {
  const auto [mean, se] = summarise(sample);
  return {mean, se / mean, static_cast<double>(sample.size())};
}

Measurement geometric_mean(std::vector<double> sample) {
  for (double& value : sample) value = std::log(value);
  const auto [mean, se] = summarise(sample);
  return {std::exp(mean), se, static_cast<double>(sample.size())};
}

Measurement quantile(std::vector<double> sample, double level) {
  std::sort(sample.begin(), sample.end());
  const auto n = static_cast<double>(sample.size());
  const auto at = [&](double rank) {
    return sample.at(static_cast<std::size_t>(std::clamp(std::ceil(rank), 1.0, n)) - 1);
  };
  const double reach = 2 * std::sqrt(n * level * (1 - level));
  const double value = at(n * level);
  const double ratio = std::max(at(n * level + reach) / value, value / at(n * level - reach));
  return {value, std::log(ratio) / 2, n};
}

// Half an event keeps the error positive when every trial is one.
Measurement frequency(double events, double trials) {
  if (events == 0) return {-std::expm1(std::log(0.05) / trials), 0, 0, Bound::upper};
  return {events / trials, std::sqrt((trials - events + 0.5) / (trials * events)), trials};
}

Measurement ratio(const Measurement& a, const Measurement& b) {
  Variance variance;
  variance.add(a);
  variance.add(b);
  const Bound inverse = b.bound == Bound::lower ? Bound::upper : Bound::lower;
  return {a.value / b.value, variance.se(), variance.freedom() + 1,
          b.bound == Bound::none ? a.bound : inverse};
}

Measurement pooled(const std::vector<Measurement>& parts) {
  const double share = 1 / static_cast<double>(parts.size());
  double logarithm = 0;
  Variance variance;
  for (const Measurement& part : parts) {
    logarithm += share * std::log(part.value);
    variance.add(part, share);
  }
  return {std::exp(logarithm), variance.se(), variance.freedom() + 1};
}

Measurement decay_exponent(const Frame& points, const std::string& x) {
  std::vector<double> logs = numbers(points, x);
  for (double& value : logs) value = std::log(value);
  const double centre = summarise(logs).mean;
  for (double& value : logs) value -= centre;
  const double spread = std::inner_product(logs.begin(), logs.end(), logs.begin(), 0.0);
  double exponent = 0;
  Variance variance;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Measurement calls = Measurement::read(points[i], "calls");
    exponent -= logs[i] / spread * std::log(calls.value);
    variance.add(calls, logs[i] / spread);
  }
  return {exponent, variance.se() / std::abs(exponent), std::floor(variance.freedom()) + 1};
}

double agreement(const Measurement& a, const Measurement& b) {
  // Closer than this, a difference is rounding or a solver's tolerance.
  constexpr double kSame = 1e-4;
  if (std::abs(a.value - b.value) <= kSame * std::max(std::abs(a.value), 1e-3 * kSame)) return 1;
  if (a.low(0) <= b.high(0) && b.low(0) <= a.high(0)) return 1;
  Measurement r = ratio(a, b);
  if (r.log_se == 0 || !(r.value > 0) || std::isinf(r.value)) return 0;
  // The runs that ended in a bound were as noisy as the others. A count of zero is no surer than an
  // error of a third makes it.
  if (r.bound != Bound::none) r.log_se = std::hypot(r.log_se, std::max(r.log_se, 1.0 / 3));
  return 2 * cdf(boost::math::students_t(r.runs - 1), -std::abs(std::log(r.value)) / r.log_se);
}

}  // namespace lprisk::experiments
