// A solver for one or two degrees of freedom that shares no code with the library: the definition
// of the objective, and nested golden-section searches.
#pragma once

#include <functional>
#include <utility>

#include "random_problems.hpp"

namespace lprisk::testing {

inline double plain_loss(const Scenarios& table, std::size_t i, ConstVector x) {
  const Loss& loss = table.loss();
  const double u = inner(table.row(i), x), b = table.responses().empty() ? 0 : table.responses()[i];
  const double inside = std::min(std::abs(u - b), loss.delta);
  switch (loss.kind) {
    case Loss::Kind::linear:
      break;
    case Loss::Kind::squared:
      return (u - b) * (u - b);
    case Loss::Kind::absolute:
      return std::abs(u - b);
    case Loss::Kind::huber:
      return inside * (std::abs(u - b) - inside / 2);
    case Loss::Kind::logistic:
      return -b * u > 40 ? -b * u : std::log1p(std::exp(-b * u));
    case Loss::Kind::hinge:
      return std::max(0.0, 1 - b * u);
    case Loss::Kind::newsvendor:
      return (loss.cost - loss.price) * u + loss.price * std::max(u - b, 0.0);
  }
  return u;
}

inline double plain_objective(const Case& problem, ConstVector x) {
  const Scenarios& table = problem.scenarios;
  std::vector<double> losses, chances;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const double chance = table.probabilities().empty() ? 1 / static_cast<double>(table.rows())
                                                        : table.probabilities()[i];
    if (chance == 0) continue;
    chances.push_back(chance);
    losses.push_back(plain_loss(table, i, x));
  }
  const double mean = inner(chances, losses), level = problem.measure.threshold.value_or(mean);
  const double top = std::max(*std::max_element(losses.begin(), losses.end()) - level, 0.0);
  double moment = 0;
  for (std::size_t i = 0; i < losses.size(); ++i) {
    if (losses[i] > level)
      moment += chances[i] * std::pow((losses[i] - level) / top, problem.risk.p);
  }
  return (problem.measure.with_mean ? mean : 0) +
         problem.risk.c * top * std::pow(moment, 1 / problem.risk.p);
}

/// The least value of a convex function on an interval.
inline double golden_minimum(const std::function<double(double)>& f, double low, double high) {
  const double share = (3 - std::sqrt(5.0)) / 2;
  double inside = low + share * (high - low), value = f(inside);
  for (int step = 0; step < 76; ++step) {
    // `high` is the end further from `inside`, on whichever side that is.
    const double probe = inside + share * (high - inside), probed = f(probe);
    if (probed < value) {
      low = std::exchange(inside, probe);
      value = probed;
    } else {
      high = std::exchange(low, probe);
    }
  }
  return value;
}

/// How far x lies outside a polytope.
inline double violation(const LinearConstraints& set, ConstVector x) {
  double worst = 0;
  for (std::size_t j = 0; j < x.size(); ++j) {
    worst = std::max({worst, set.lower[j] - x[j], x[j] - set.upper[j]});
  }
  for (const LinearLimit& limit : set.limits) {
    const double length = std::sqrt(inner(limit.coefficients, limit.coefficients));
    const double value = inner(limit.coefficients, x);
    if (length > 0)
      worst = std::max({worst, (limit.low - value) / length, (value - limit.high) / length});
  }
  return worst;
}

inline double violation(const Domain& domain, ConstVector x) {
  if (const auto set = domain.linear_constraints()) return violation(*set, x);
  double distance = 0;
  for (std::size_t j = 0; j < x.size(); ++j)
    distance = std::hypot(distance, x[j] - domain.centre()[j]);
  return std::max(distance - domain.diameter() / 2, 0.0);
}

/// The least value of a convex f over a ball or a box in up to two dimensions, or over a polytope
/// in up to three whose first limit is the budget. Limits become an exact penalty of this weight.
inline double brute_force(const Domain& domain, const std::function<double(ConstVector)>& f,
                          double penalty) {
  const std::optional<LinearConstraints> set = domain.linear_constraints();
  const std::vector<double> centre = domain.centre();
  const bool budget = set && !set->limits.empty();
  std::vector<double> x(centre.size());
  const std::function<double(std::size_t, double)> search = [&](std::size_t j,
                                                                double squared_room) {
    if (j == x.size() - (budget ? 1 : 0)) {
      if (budget) x.back() = 1 - std::accumulate(x.begin(), x.end() - 1, 0.0);
      return f(x) + (set ? penalty * violation(*set, x) : 0);
    }
    const double room = std::sqrt(std::max(squared_room, 0.0));
    const auto rest = [&](double value) {
      x[j] = value;
      return search(j + 1, squared_room - (value - centre[j]) * (value - centre[j]));
    };
    return set ? golden_minimum(rest, set->lower[j], set->upper[j])
               : golden_minimum(rest, centre[j] - room, centre[j] + room);
  };
  return search(0, domain.diameter() * domain.diameter() / 4);
}

}  // namespace lprisk::testing
