#include <numbers>

#include <boost/math/distributions/binomial.hpp>
#include <boost/math/quadrature/trapezoidal.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <lprisk/verify/support/truth/numerics.hpp>

namespace lprisk::verify {

// Golden-section search. Brent's method stops at half the digits, which is too few at a kink.
Minimum minimise(const Function& f, double low, double high) {
  const auto probe = [&](double at) { return Minimum{at, f(at)}; };
  const auto lesser = [](const Minimum& a, const Minimum& b) { return b.value < a.value ? b : a; };
  const Minimum at_ends = lesser(probe(low), probe(high));
  constexpr double kShare = std::numbers::phi - 1;
  Minimum left = probe(high - kShare * (high - low));
  Minimum right = probe(low + kShare * (high - low));
  for (int i = 0; i < 66; ++i) {
    if (left.value <= right.value) {
      high = right.at;
      right = left;
      left = probe(high - kShare * (high - low));
    } else {
      low = left.at;
      left = right;
      right = probe(low + kShare * (high - low));
    }
  }
  return lesser(at_ends, lesser(left, right));
}

double first_nonnegative(const Function& f, double low, double high) {
  const double at_low = f(low);
  if (at_low >= 0 || low >= high) return low;
  const double at_high = f(high);
  if (at_high <= 0) return high;
  const double width = 1e-15 * (std::abs(low) + std::abs(high));
  std::uintmax_t evaluations = 400;
  const auto narrow = [&](double a, double b) { return b - a <= width; };
  return boost::math::tools::toms748_solve(f, low, high, at_low, at_high, narrow, evaluations)
      .second;
}

double integral(const Function& f, double low, double high) {
  return boost::math::quadrature::trapezoidal(f, low, high, 1e-12, 20);
}

double binomial_cdf(double trials, double probability, double count) {
  if (count < 0) return 0;
  return cdf(boost::math::binomial(trials, probability), std::min(std::floor(count), trials));
}

double least_probability(double trials, double successes, double false_alarm) {
  return boost::math::binomial::find_lower_bound_on_p(trials, successes, false_alarm);
}

}  // namespace lprisk::verify
