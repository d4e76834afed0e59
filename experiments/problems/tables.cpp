// The problems that are a table behind an oracle.
#include <algorithm>
#include <cmath>

#include <boost/random/normal_distribution.hpp>
#include <boost/random/student_t_distribution.hpp>
#include <fmt/format.h>

#include <lprisk/experiments/problems/problems.hpp>
#include <lprisk/solver/sampling/table_oracle.hpp>

namespace lprisk::experiments::problems {
namespace {

struct OwnedTable {
  explicit OwnedTable(Scenarios rows) : table(std::move(rows)) {}
  Scenarios table;
  detail::TableOracle oracle{table};
};

double noise(Engine& engine) { return boost::random::student_t_distribution<double>(6)(engine); }

/// From 0 at the first of `count` to 1 at the last.
double position(std::size_t j, std::size_t count) {
  return static_cast<double>(j) / static_cast<double>(std::max<std::size_t>(count, 2) - 1);
}

}  // namespace

Problem from_table(std::string name, Scenarios table, std::shared_ptr<const Domain> domain,
                   const Risk& risk) {
  const auto owned = std::make_shared<const OwnedTable>(std::move(table));
  Result best = solve(owned->table, *domain, risk);
  // The default eps goes with the spread at the centre, which may dwarf that at the optimum.
  const double eps = 1e-7 * std::max(best.semideviation, std::abs(best.objective));
  if (best.proof->gap > eps) best = solve(owned->table, *domain, risk, {.eps = eps});
  if (best.proof->gap > eps) {
    throw std::runtime_error(fmt::format("the optimum of {} is not known: {}", name, best.message));
  }
  return {.name = std::move(name),
          .oracle = {owned, &owned->oracle},
          .domain = std::move(domain),
          .risk = risk,
          .objective = [=](ConstVector x) { return evaluate(owned->table, x, risk).objective; },
          .optimum = best.proof->lower_bound,
          .semideviation = best.semideviation,
          .table = {owned, &owned->table}};
}

Scenarios table_of(const Regression& design) {
  Engine engine(design.seed);
  boost::random::normal_distribution<double> normal;
  const bool labels = design.loss == Loss::Kind::logistic || design.loss == Loss::Kind::hinge;
  std::vector<double> entries;
  std::vector<double> responses;
  for (std::size_t i = 0; i < design.rows; ++i) {
    const double common = std::sqrt(design.correlation) * normal(engine);
    double response = noise(engine) / 2;
    for (std::size_t j = 0; j < design.features; ++j) {
      const double feature = common + std::sqrt(1 - design.correlation) * normal(engine);
      response += (j % 2 == 0 ? -0.5 : 1) * feature;
      entries.push_back(feature * std::pow(design.unit_ratio, position(j, design.features)));
    }
    responses.push_back(labels ? std::copysign(1.0, response) : response);
  }
  return {design.features, std::move(entries), {design.loss}, std::move(responses)};
}

Problem regression(const Regression& design, const Risk& risk) {
  std::string name = "regression";
  if (design.unit_ratio != 1) name += fmt::format(", units 1 to {}", design.unit_ratio);
  if (design.correlation != 0) name += fmt::format(", correlation {}", design.correlation);
  return from_table(name, table_of(design), std::make_shared<Box>(design.features, -2, 2), risk);
}

Scenarios table_of(const Market& design) {
  Engine engine(design.seed);
  std::vector<double> losses;
  for (std::size_t i = 0; i < design.rows; ++i) {
    const double factor = noise(engine);
    for (std::size_t j = 0; j < design.assets; ++j) {
      const double t = position(j, design.assets);
      const double volatility = 0.02 * std::pow(design.least_volatility / 0.02, t);
      losses.push_back(-volatility * (0.05 + std::lerp(0.5, 1.3, t) * factor + noise(engine)));
    }
  }
  return {design.assets, std::move(losses)};
}

Problem market(const Market& design, const Risk& risk) {
  const std::string name =
      design.least_volatility == 0.02
          ? "market"
          : fmt::format("market, volatilities 0.02 to {}", design.least_volatility);
  return from_table(name, table_of(design), std::make_shared<Simplex>(design.assets), risk);
}

}  // namespace lprisk::experiments::problems
