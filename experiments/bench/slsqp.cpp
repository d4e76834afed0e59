#include <nlopt.hpp>

#include <lprisk/solver/kernels/table_passes.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

#include "bench.hpp"
#include "peers.hpp"

namespace lprisk::bench {
namespace {

namespace vectors = detail::vectors;

struct Objective {
  const Scenarios& table;
  double unit;

  double operator()(const std::vector<double>& x, std::vector<double>& gradient) const {
    const double mean = vectors::dot(table.mean_row(), x);
    const detail::Excess excess =
        detail::measure_excess({table.entries(), table.columns()}, {}, x, mean, mean, 2);
    const double root = std::sqrt(excess.moment), factor = root > 0 ? 1 / root : 0;
    for (std::size_t j = 0; j < gradient.size(); ++j) {
      gradient[j] =
          (factor * excess.direction[j] + (1 - factor * excess.mass) * table.mean_row()[j]) / unit;
    }
    return (mean + excess.largest * root) / unit;
  }
};

/// sign * (coefficients . x - edge), which is at most 0.
struct Side {
  ConstVector coefficients;
  double sign;
  double edge;

  double operator()(const std::vector<double>& x, std::vector<double>& gradient) const {
    for (std::size_t j = 0; j < gradient.size(); ++j) gradient[j] = sign * coefficients[j];
    return sign * (vectors::dot(coefficients, x) - edge);
  }
};

/// The domain without upper bounds that the budget implies, which would only slow a peer down.
LinearConstraints binding_constraints(const models::Problem& problem) {
  LinearConstraints set = problem.domain->linear_constraints().value_or(LinearConstraints{});
  const double spare = 1 - std::reduce(set.lower.begin(), set.lower.end());
  for (std::size_t j = 0; j < set.lower.size(); ++j) {
    if (set.upper[j] >= set.lower[j] + spare) set.upper[j] = HUGE_VAL;
  }
  return set;
}

template <class Function>
double call(const std::vector<double>& x, std::vector<double>& gradient, void* function) {
  return (*static_cast<Function*>(function))(x, gradient);
}

}  // namespace

PeerResult solve_with_slsqp(const models::Problem& problem, double good_enough) {
  const LinearConstraints set = binding_constraints(problem);
  Objective objective{problem.scenarios, unit_of_loss(problem.scenarios)};
  nlopt::opt solver(nlopt::LD_SLSQP, static_cast<unsigned>(set.lower.size()));
  solver.set_min_objective(call<Objective>, &objective);
  solver.set_lower_bounds(set.lower);
  solver.set_upper_bounds(set.upper);
  std::vector<Side> sides;
  sides.reserve(2 * set.limits.size());
  for (const LinearLimit& limit : set.limits) {
    Side* high = &sides.emplace_back(Side{limit.coefficients, 1, limit.high});
    if (limit.low == limit.high) {
      solver.add_equality_constraint(call<Side>, high, 1e-10);
      continue;
    }
    solver.add_inequality_constraint(call<Side>, high, 1e-10);
    solver.add_inequality_constraint(
        call<Side>, &sides.emplace_back(Side{limit.coefficients, -1, limit.low}), 1e-10);
  }
  solver.set_stopval(good_enough / objective.unit);
  solver.set_ftol_abs(1e-14);
  solver.set_maxtime(120);

  PeerResult result{};
  result.seconds = median_seconds([&] {
    result.x = problem.domain->centre();
    double value = 0;
    return seconds_of([&] { solver.optimize(result.x, value); });
  });
  return result;
}

}  // namespace lprisk::bench
