#include <algorithm>
#include <cmath>
#include <limits>

#include <lprisk/verify/support/truth/inner.hpp>

namespace lprisk::verify {
namespace {

// The y in Y, and not below `low`, at which L is least. L is convex in y, and rises above every F.
double best_y(const Inner& inner, const Variable& f, double lambda, double low) {
  const Risk& risk = inner.problem.risk;
  const double gain = risk.c * risk.p / std::pow(inner.z, risk.p - 1);
  const auto slope = [&](double y) { return 1 - lambda - gain * f.upper_moment(y, risk.p - 1); };
  const double high = *std::max_element(f.values.begin(), f.values.end());
  return first_nonnegative(slope, low, std::clamp(high, low, inner.y_high()));
}

std::vector<Vec> corners(const Inner& inner) {
  std::vector<Vec> all;
  for (const Vec& x : inner.problem.set.vertices()) {
    for (const double y : {inner.y_low(), inner.y_high()}) {
      for (const double lambda : {0, 1}) all.push_back(Inner::join(x, y, lambda));
    }
  }
  return all;
}

}  // namespace

Vec Inner::join(Vec x, double y, double lambda) {
  x.insert(x.end(), {y, lambda});
  return x;
}

double Inner::magnitude() const {
  return problem.magnitude() + z + 1e-3 * (std::abs(y_low()) + std::abs(y_high()));
}

Variable Inner::values(const Vec& u) const {
  return problem.losses(u).map([&](double f) { return lagrangian(f, problem.risk, auxiliary(u)); });
}

Variable Inner::slopes(const Vec& u) const {
  return problem.losses(u).map([&](double f) { return partials(f, problem.risk, auxiliary(u)).z; });
}

Vec Inner::direction(const Vec& u, std::size_t scenario) const {
  const theory::Partials d = partials(problem.loss(u, scenario), problem.risk, auxiliary(u));
  return join(plus(Vec(problem.set.dimension), d.f, problem.subgradient(u, scenario)), d.y,
              -d.lambda);
}

Vec Inner::mean_direction(const Vec& u) const {
  Vec mean(u.size());
  for (std::size_t i = 0; i < problem.probabilities.size(); ++i) {
    mean = plus(std::move(mean), problem.probabilities[i], direction(u, i));
  }
  return mean;
}

Variable Inner::direction_norms(const Vec& u) const {
  return problem.variable([&](std::size_t i) { return dual_norm(direction(u, i)); });
}

double Inner::dual_norm(const Vec& l) const {
  const std::size_t n = problem.set.dimension;
  return std::hypot(problem.set.dual_norm(ConstVector(l).first(n)), l[n], l[n + 1]);
}

Vec Inner::prox(const Vec& u, const Vec& l, double step) const {
  const std::size_t n = problem.set.dimension;
  return join(problem.set.prox(u, l, step), std::clamp(u[n] - step * l[n], y_low(), y_high()),
              std::clamp(u[n + 1] - step * l[n + 1], 0.0, 1.0));
}

double Inner::farthest(const Vec& u) const {
  const std::size_t n = problem.set.dimension;
  double largest = 0;
  for (const Vec& corner : corners(*this)) {
    const double rest = std::hypot(corner[n] - u[n], corner[n + 1] - u[n + 1]);
    largest = std::max(largest, problem.set.divergence(u, corner) + rest * rest / 2);
  }
  return largest;
}

double Inner::regret(const std::vector<Vec>& points, const std::vector<Vec>& directions) const {
  double largest = -std::numeric_limits<double>::infinity();
  for (const Vec& corner : corners(*this)) {
    double sum = 0;
    for (std::size_t t = 0; t < points.size(); ++t) {
      for (std::size_t i = 0; i < corner.size(); ++i) {
        sum += directions[t][i] * (points[t][i] - corner[i]);
      }
    }
    largest = std::max(largest, sum);
  }
  return largest / static_cast<double>(points.size());
}

double Inner::upper(const Vec& u) const {
  const Variable f = problem.losses(u);
  const double y = auxiliary(u).y;
  return std::max(lagrangian(f, problem.risk, {y, z, 0}), lagrangian(f, problem.risk, {y, z, 1}));
}

double Inner::lower(double lambda) const {
  const auto least_at = [&](const Vec& x) {
    const Variable f = problem.losses(x);
    return lagrangian(f, problem.risk, {best_y(*this, f, lambda, y_low()), z, lambda});
  };
  return least_at(problem.minimiser(least_at));
}

// Below f(x) the maximum is at lambda = 1, where L falls as y rises. So y >= f(x) loses nothing.
Vec Inner::solution() const {
  const auto best_at = [&](const Variable& f) {
    return Auxiliary{best_y(*this, f, 0, std::min(f.mean(), y_high())), z, 0};
  };
  const Vec x = problem.minimiser([&](const Vec& point) {
    const Variable f = problem.losses(point);
    return lagrangian(f, problem.risk, best_at(f));
  });
  return join(x, best_at(problem.losses(x)).y, 0);
}

}  // namespace lprisk::verify
