// A table with its proven optimum, against which the sampling methods are scored.
#pragma once

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::experiments {

/// Throws std::runtime_error unless the exact method proves an optimum.
[[nodiscard]] Result solve_exactly(const models::Problem& problem, const Risk& risk);

class SolvedTable {
 public:
  SolvedTable(models::Problem problem, const Risk& risk);

  [[nodiscard]] const Scenarios& table() const { return problem_.scenarios; }
  [[nodiscard]] const Domain& domain() const { return *problem_.domain; }
  [[nodiscard]] const Risk& risk() const { return risk_; }
  [[nodiscard]] const Result& optimum() const { return optimum_; }

  /// h(x) - h*, over every row. It is measured from the proven lower bound.
  [[nodiscard]] double error(ConstVector x) const;
  /// The same as a share of the error at the domain's centre, where every method starts.
  /// It is at least 1e-9, so that it has a logarithm.
  [[nodiscard]] double gap(ConstVector x) const;
  [[nodiscard]] double start_error() const { return start_error_; }

  /// Method `paper`, with every count scaled so that a run at `z` has `steps` steps.
  [[nodiscard]] Result solve_scaled(Options options, double z, double steps) const;

 private:
  models::Problem problem_;
  Risk risk_;
  Result optimum_;
  double start_error_;
};

}  // namespace lprisk::experiments
