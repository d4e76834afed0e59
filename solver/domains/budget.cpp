#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include <lprisk/solver/domains/budget.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk {
namespace {

using detail::sum_over;
using std::size_t;

// Bounds such as ten of 0.1 sum to 1 only up to rounding.
constexpr double kSumTolerance = 1e-12;

double total(ConstVector v) { return std::accumulate(v.begin(), v.end(), 0.0); }

// The projection is clamp(v - shift). Its sum is piecewise linear in the shift, so Newton's method,
// kept inside a bracket, finds the right piece without sorting.
double find_shift(ConstVector v, ConstVector lower, ConstVector upper) {
  double low = v[0] - upper[0];
  double high = v[0] - lower[0];
  for (size_t i = 1; i < v.size(); ++i) {
    low = std::min(low, v[i] - upper[i]);
    high = std::max(high, v[i] - lower[i]);
  }
  double shift = std::clamp((total(v) - 1) / static_cast<double>(v.size()), low, high);
  const auto clamped = [&](size_t i) {
    return std::min(std::max(v[i] - shift, lower[i]), upper[i]);
  };
  for (;;) {
    const double surplus = sum_over(v.size(), clamped) - 1;
    if (std::abs(surplus) <= 1e-15) break;
    (surplus > 0 ? low : high) = shift;
    const double free =
        sum_over(v.size(), [&](size_t i) { return clamped(i) == v[i] - shift ? 1.0 : 0.0; });
    double next = shift + surplus / free;
    if (next == shift) break;
    if (!(low < next && next < high)) next = std::midpoint(low, high);
    if (!(low < next && next < high)) break;
    shift = next;
  }
  return shift;
}

void project(Vector v, ConstVector lower, ConstVector upper) {
  // A large shift has few digits after the point, so a second, small one follows it.
  for (int round = 0; round < 2; ++round) {
    const double shift = find_shift(v, lower, upper);
    for (double& entry : v) entry -= shift;
    if (std::abs(shift) < 8) break;
  }
  for (size_t i = 0; i < v.size(); ++i) v[i] = std::min(std::max(v[i], lower[i]), upper[i]);
}

}  // namespace

Budget::Budget(std::vector<double> lower, std::vector<double> upper)
    : lower_(std::move(lower)), upper_(std::move(upper)) {
  detail::validate_bounds(lower_, upper_);
  if (total(lower_) > 1 + kSumTolerance) {
    throw Infeasible(fmt::format("the weights cannot sum to 1: their {} lower bounds sum to {:g}",
                                 lower_.size(), total(lower_)));
  }
  if (total(upper_) < 1 - kSumTolerance) {
    throw Infeasible(fmt::format("the weights cannot sum to 1: their {} upper bounds sum to {:g}",
                                 upper_.size(), total(upper_)));
  }
  detail::require(diameter() <= 1e15, "the distance that the bounds allow between two points",
                  diameter(),
                  "it must be at most 1e15: among larger weights, a sum of 1 is lost in rounding");
}

Budget::Budget(size_t dimension, double lower, double upper)
    : Budget(std::vector<double>(dimension, lower), std::vector<double>(dimension, upper)) {}

std::vector<double> Budget::centre() const {
  std::vector<double> x(lower_.size());
  project(x, lower_, upper_);
  return x;
}

double Budget::diameter() const {
  // Between two points, the gains and the losses each add up to at most the slack in the budget.
  const double slack = std::max(0.0, std::min(1 - total(lower_), total(upper_) - 1));
  double widest = 0;
  for (size_t i = 0; i < lower_.size(); ++i) widest = std::max(widest, upper_[i] - lower_[i]);
  return std::sqrt(
      std::min(2 * slack * std::min(slack, widest), detail::squared_distance(lower_, upper_)));
}

void Budget::prox(ConstVector from, ConstVector direction, double step, Vector to) const {
  for (size_t i = 0; i < to.size(); ++i) to[i] = from[i] - step * direction[i];
  project(to, lower_, upper_);
}

void Budget::minimise_linear(ConstVector direction, Vector to) const {
  std::vector<size_t> order(to.size());
  std::iota(order.begin(), order.end(), size_t{0});
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t a, size_t b) { return direction[a] < direction[b]; });
  std::copy(lower_.begin(), lower_.end(), to.begin());
  double left = 1 - total(lower_);
  auto next = order.begin();
  for (; next + 1 != order.end() && upper_[*next] - lower_[*next] < left; ++next) {
    to[*next] = upper_[*next];
    left -= upper_[*next] - lower_[*next];
  }
  // Under wide bounds `left` has lost digits, so the last share comes from a fresh, longer sum.
  to[*next] = 0;
  const auto share = static_cast<double>(1 - std::accumulate(to.begin(), to.end(), 0.0L));
  to[*next] = std::clamp(share, lower_[*next], upper_[*next]);
}

double Budget::dual_norm(ConstVector direction) const { return detail::centred_norm(direction); }

std::optional<LinearConstraints> Budget::linear_constraints() const {
  return LinearConstraints{
      lower_, upper_, {{"the budget", std::vector<double>(lower_.size(), 1.0), 1, 1}}};
}

}  // namespace lprisk
