#include <algorithm>

#include <lprisk/experiments/studies/support/solved_table.hpp>
#include <lprisk/solver/paper/table_constants.hpp>

namespace lprisk::experiments {

Result solve_exactly(const models::Problem& problem, const Risk& risk) {
  Result result = problem.solve(risk);
  if (result.status != Status::optimal) throw std::runtime_error("no optimum: " + result.message);
  return result;
}

SolvedTable::SolvedTable(models::Problem problem, const Risk& risk)
    : problem_(std::move(problem)),
      risk_(risk),
      optimum_(solve_exactly(problem_, risk)),
      start_error_(error(domain().centre())) {}

double SolvedTable::error(ConstVector x) const {
  return evaluate(table(), x, risk_).objective - optimum_.proof.value().lower_bound;
}

double SolvedTable::gap(ConstVector x) const { return std::max(error(x) / start_error_, 1e-9); }

Result SolvedTable::solve_scaled(Options options, double z, double steps) const {
  const auto [constants, unit] = detail::derive_constants(table(), domain(), risk_.p);
  const theory::Schedule theorem(constants, risk_,
                                 {.eps = options.eps.value() / unit, .stop = options.stop});
  options.method = Method::paper;
  options.budget_scale = steps / theorem.steps(z / unit);
  return problem_.solve(risk_, options);
}

}  // namespace lprisk::experiments
