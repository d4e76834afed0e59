#include <utility>

#include <lprisk/solver/exact/descent.hpp>
#include <lprisk/solver/exact/exact.hpp>
#include <lprisk/solver/exact/fit_descent.hpp>
#include <lprisk/solver/exact/hedge.hpp>
#include <lprisk/solver/exact/path.hpp>
#include <lprisk/solver/exact/working_set.hpp>

namespace lprisk::detail {

Result solve_exact(const TableProblem& problem, const Options& options, Monitor& monitor) {
  // Without the mean, c only scales the objective, and must not change x or its precision.
  TableProblem scaled = problem;
  const double unit = problem.measure.with_mean ? 1 : std::exchange(scaled.risk.c, 1);
  const Instance instance(scaled, options.threads);
  Search search(instance, options, monitor, unit);
  std::optional<Status> halt;
  try {
    search.record();
    descend(search);
    descend_fit(search);
    if (!search.finished()) try_perfect_hedge(search);
    if (!search.finished() && !solve_on_working_sets(search)) follow_path(search);
  } catch (const Halt& reason) {
    halt = reason.status;
  }
  return search.result(halt);
}

Certified certify(const TableProblem& problem, ConstVector x) {
  const Instance instance(problem, 1);
  const Evaluation at = evaluate_with_bound(instance, {x.begin(), x.end()});
  return {at.value, make_proof(instance, at.bound, at.value.objective)};
}

}  // namespace lprisk::detail
