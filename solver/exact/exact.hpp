// The certified solver for a finite table. Callers have validated the arguments.
#pragma once

#include <lprisk/solver/domains/domain.hpp>
#include <lprisk/solver/monitor.hpp>
#include <lprisk/solver/scenarios.hpp>

namespace lprisk::detail {

struct TableProblem {
  const Scenarios& scenarios;
  const Domain& domain;
  Risk risk;
  Measure measure = {};
};

/// Sets status, message, x, objective, mean, semideviation and proof. Calls and iterations go to
/// the monitor.
[[nodiscard]] Result solve_exact(const TableProblem& problem, const Options& options,
                                 Monitor& monitor);

struct Certified {
  RiskValue value;
  Proof proof;
};

/// The objective at any feasible x, and a proven bound on the optimum, from one evaluation.
[[nodiscard]] Certified certify(const TableProblem& problem, ConstVector x);

}  // namespace lprisk::detail
