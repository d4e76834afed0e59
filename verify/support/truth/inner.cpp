#include <algorithm>
#include <cmath>
#include <limits>

#include <lprisk/verify/support/truth/inner.hpp>

namespace lprisk::verify {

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

std::vector<Vec> Inner::corners() const {
  std::vector<Vec> all;
  for (const Vec& x : problem.set.vertices()) {
    for (const double y : {y_low(), y_high()}) {
      for (const double lambda : {0, 1}) all.push_back(join(x, y, lambda));
    }
  }
  return all;
}

double Inner::farthest(const Vec& u) const {
  const std::size_t n = problem.set.dimension;
  double largest = 0;
  for (const Vec& corner : corners()) {
    const double rest = std::hypot(corner[n] - u[n], corner[n + 1] - u[n + 1]);
    largest = std::max(largest, problem.set.divergence(u, corner) + rest * rest / 2);
  }
  return largest;
}

double Inner::regret(const std::vector<Vec>& points, const std::vector<Vec>& directions) const {
  double largest = -std::numeric_limits<double>::infinity();
  for (const Vec& corner : corners()) {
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

Vec Inner::minimiser(const Rule& rule) const {
  const double z_cost = kappa(problem.risk);
  const auto objective = [&](const Variable& f, double y, Vec& derivatives) {
    const auto [p, c] = problem.risk;
    const Auxiliary at = rule(f, y);
    double value = y + z_cost * at.z;
    derivatives.back() = 1;
    for (std::size_t i = 0; i < f.values.size(); ++i) {
      const double excess = f.values[i] - y;
      const double penalty = excess > 0 ? c * std::pow(excess / at.z, p - 1) : 0;
      value += f.probabilities[i] * (penalty + at.lambda) * excess;
      derivatives[i] = f.probabilities[i] * (p * penalty + at.lambda);
      derivatives.back() -= derivatives[i];
    }
    return value;
  };
  Vec u = problem.minimiser(objective, magnitude(), {{y_low(), y_high()}});
  u.push_back(rule(problem.losses(u), u.back()).lambda);
  return u;
}

double Inner::lower(double lambda) const {
  const Vec u = minimiser([&](const Variable&, double y) { return Auxiliary{y, z, lambda}; });
  return lagrangian(problem.losses(u), problem.risk, auxiliary(u));
}

Vec Inner::solution() const {
  return minimiser([&](const Variable& f, double y) {
    return Auxiliary{y, z, f.mean() > y ? 1.0 : 0.0};
  });
}

}  // namespace lprisk::verify
