// One-dimensional solvers and the binomial law. Boost.Math stays behind this header.
#pragma once

#include <functional>

namespace lprisk::verify {

using Function = std::function<double(double)>;

struct Minimum {
  double at = 0;
  double value = 0;
};

/// The minimum of a function that falls and then rises, which may have kinks or be least at an end.
[[nodiscard]] Minimum minimise(const Function& f, double low, double high);

/// The least point at which a nondecreasing function is at least 0, or `high` if there is none.
[[nodiscard]] double first_nonnegative(const Function& f, double low, double high);

[[nodiscard]] double integral(const Function& f, double low, double high);

/// P(at most `count` successes).
[[nodiscard]] double binomial_cdf(double trials, double probability, double count);

/// The Clopper-Pearson lower limit, which passes the true probability with at most `false_alarm`.
[[nodiscard]] double least_probability(double trials, double successes, double false_alarm);

}  // namespace lprisk::verify
