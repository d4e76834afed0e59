// Seeded problems that are meant to be awkward: degenerate tables, thin domains, extreme orders.
#pragma once

#include <cmath>
#include <memory>
#include <numeric>
#include <string>

#include <boost/random/normal_distribution.hpp>
#include <boost/random/uniform_01.hpp>

#include <lprisk/solver/domains/polytope.hpp>
#include <lprisk/solver/solve.hpp>

namespace lprisk::testing {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * boost::random::uniform_01<double>()(engine_);
  }
  double normal() { return boost::random::normal_distribution<double>()(engine_); }
  bool chance(double probability) { return uniform() < probability; }
  std::size_t below(std::size_t end) { return engine_() % end; }
  /// From 1 to `most`, evenly on a logarithmic scale.
  std::size_t size(std::size_t most) {
    return static_cast<std::size_t>(std::pow(static_cast<double>(most + 1), uniform()));
  }
  template <class T>
  T pick(std::initializer_list<T> values) {
    return values.begin()[below(values.size())];
  }
  std::vector<double> normals(std::size_t count, double scale = 1) {
    std::vector<double> values(count);
    for (double& value : values) value = scale * normal();
    return values;
  }

 private:
  Engine engine_;
};

struct Case {
  Scenarios scenarios;
  std::shared_ptr<const Domain> domain;
  Risk risk = {};
  Measure measure = {};

  [[nodiscard]] Result solve(const Options& options = {}) const {
    return lprisk::solve(scenarios, *domain, risk, options, measure);
  }
  [[nodiscard]] double objective(ConstVector x) const {
    return evaluate(scenarios, x, risk, measure).objective;
  }
};

inline double inner(ConstVector a, ConstVector b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Correlated columns of unequal size. Some may be copies or constant, and entries may tie.
inline std::vector<double> random_entries(Dice& dice, std::size_t rows, std::size_t columns) {
  const std::vector<double> factor = dice.normals(rows, dice.pick({0.0, 1.0, 1.0, 5.0}));
  const double odd = dice.pick({0.0, 0.0, 0.1, 0.4}), range = dice.pick({0.3, 0.3, 2.0});
  const bool ties = dice.chance(0.15), heavy = dice.chance(0.3);
  std::vector<double> entries(rows * columns);
  for (std::size_t j = 0; j < columns; ++j) {
    const double size = std::exp(dice.uniform(-range, range)), mean = 0.1 * dice.normal();
    const std::size_t original = dice.chance(odd) ? dice.below(j + 1) : j;
    const bool constant = dice.chance(odd / 2);
    for (std::size_t i = 0; i < rows; ++i) {
      const double noise = dice.normal() * (heavy ? std::exp(dice.normal()) : 1);
      const double entry = constant ? mean : size * (mean + factor[i] + noise);
      entries[i * columns + j] =
          original < j ? entries[i * columns + original] : (ties ? std::round(entry) : entry);
    }
  }
  return entries;
}

inline std::vector<double> random_weights(Dice& dice, std::size_t rows) {
  if (dice.chance(0.6)) return {};
  const double range = dice.pick({1.0, 5.0, 25.0}), zeros = dice.pick({0.0, 0.4});
  std::vector<double> weights(rows);
  for (double& weight : weights)
    weight = dice.chance(zeros) ? 0 : std::exp(-dice.uniform(0, range));
  weights[dice.below(rows)] = 1;
  return weights;
}

inline Risk random_risk(Dice& dice) {
  return {dice.pick({1.0, 1.01, 1.05, 1.3, 1.5, 2.0, 2.0, 2.5, 3.0, 8.0, 20.0, 100.0, 1e6}),
          dice.pick({1.0, 1.0, 0.5, 0.05})};
}

/// Limits that some point of `base` meets, often with nothing to spare.
inline LinearConstraints random_limits(Dice& dice, const Domain& base, ConstVector last_row) {
  LinearConstraints set = base.linear_constraints().value_or(LinearConstraints{});
  std::vector<double> point = base.centre(), vertex = point;
  const std::size_t n = point.size();
  base.minimise_linear(last_row, vertex);
  const double share = dice.pick({0.0, 0.5, 0.99, 1.0});
  for (std::size_t j = 0; j < n; ++j) {
    point[j] = std::clamp(point[j] + share * (vertex[j] - point[j]), set.lower[j], set.upper[j]);
    if (dice.chance(0.03)) set.lower[j] = set.upper[j] = point[j];
  }
  for (std::size_t k = dice.below(6); k > 0; --k) {
    std::vector<double> members(n);
    for (double& member : members) member = dice.chance(0.4) ? 1 : 0;
    const double value = inner(members, point);
    set.limits.push_back({"a group", members, value - dice.pick({0.0, 0.05, 1.0}),
                          value + dice.pick({0.0, 0.05, 1.0})});
  }
  set.limits.push_back({.name = "the mean",
                        .coefficients = {last_row.begin(), last_row.end()},
                        .high = inner(last_row, point)});
  return set;
}

inline std::shared_ptr<const Domain> random_budget(Dice& dice, std::size_t n) {
  if (dice.chance(0.4)) return std::make_shared<Simplex>(n);
  const double equal = 1 / static_cast<double>(n);
  const double lower = dice.pick({0.0, equal / 2, -0.2, -1.0, -50.0});
  return std::make_shared<Budget>(n, lower, dice.pick({1.0, 1.0, 50.0, 3 * equal, equal}));
}

inline Case random_portfolio(Dice& dice, std::size_t rows, std::size_t columns) {
  std::vector<double> entries = random_entries(dice, rows, columns);
  const double scale = dice.pick({0.01, 0.01, 1.0, 1e-9, 1e7});
  for (double& entry : entries) entry *= scale;
  Case result{{columns, entries, {}, {}, random_weights(dice, rows)},
              random_budget(dice, columns),
              random_risk(dice)};
  if (dice.chance(0.4)) {
    result.domain = std::make_shared<Polytope>(
        random_limits(dice, *result.domain, result.scenarios.mean_row()));
  } else if (dice.chance(0.05)) {
    result.domain = std::make_shared<Ball>(dice.normals(columns), 1.0);
  }
  result.measure.with_mean = dice.chance(0.75);
  if (dice.chance(0.2)) result.measure.threshold = scale * dice.pick({0.0, -0.5, 2.0});
  return result;
}

inline Case random_fit(Dice& dice, std::size_t rows, std::size_t columns) {
  using enum Loss::Kind;
  const Loss loss{dice.pick({squared, absolute, huber, logistic, hinge}), dice.pick({1.0, 0.01})};
  std::vector<double> entries = random_entries(dice, rows, columns), responses(rows);
  const std::vector<double> truth = dice.normals(columns, 1 / std::sqrt(columns));
  const double noise = dice.pick({0.0, 0.1, 1.0, 1.0});
  for (std::size_t i = 0; i < rows; ++i) {
    entries[i * columns] = 1;
    const double b = inner(truth, {&entries[i * columns], columns}) + noise * dice.normal();
    responses[i] = loss.kind == logistic || loss.kind == hinge ? std::copysign(1.0, b) : b;
  }
  const double radius = dice.pick({0.3, 5.0, 64.0, 1e3});
  Case result{{columns, entries, loss, responses, random_weights(dice, rows)},
              std::make_shared<Ball>(columns, radius),
              random_risk(dice)};
  if (dice.chance(0.1)) result.domain = std::make_shared<Box>(columns, -radius, radius);
  return result;
}

inline Case random_newsvendor(Dice& dice, std::size_t rows) {
  std::vector<double> demand(rows);
  for (double& units : demand) units = std::round(20 * std::exp(dice.normal()));
  const Loss loss{
      .kind = Loss::Kind::newsvendor, .cost = dice.pick({0.0, 1.0, 3.0, 4.9, 6.0}), .price = 5};
  return {{1, std::vector<double>(rows, 1.0), loss, demand, random_weights(dice, rows)},
          std::make_shared<Box>(1, 0.0, *std::max_element(demand.begin(), demand.end())),
          random_risk(dice)};
}

inline Case random_case(std::uint64_t seed, std::size_t most_rows, std::size_t most_columns) {
  Dice dice(seed);
  const std::size_t rows = dice.size(most_rows), columns = dice.size(most_columns);
  if (dice.chance(0.55)) return random_portfolio(dice, rows, columns);
  return dice.chance(0.85) ? random_fit(dice, rows, columns) : random_newsvendor(dice, rows);
}

}  // namespace lprisk::testing
