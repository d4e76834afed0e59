#include <lprisk/solver/bisection/bisection.hpp>

namespace lprisk::detail {

BisectionResult bisect(const Bracket& start, Schedule& schedule, const InnerSolver& inner,
                       const StoppingRule& rule, Monitor& monitor) {
  BisectionResult search{start};
  std::optional<double> least_psi_hat;

  while (!search.rule_fired) {
    const Bracket before = search.bracket;
    const double z = before.midpoint();
    const std::optional<Stage> stage = schedule.next(z);
    if (!stage) break;

    InnerResult result = inner(*stage);
    monitor.calls += result.run.calls;
    if (!least_psi_hat || (result.psi_hat && *result.psi_hat < *least_psi_hat)) {
      least_psi_hat = result.psi_hat;
      search.best = result.run.average;
    }

    if (result.run.slope > 0) {
      search.bracket = {before.low, z, result.psi_hat};
    } else {
      search.bracket = {z, before.high, before.psi_hat_high};
    }
    search.rule_fired = rule.fired(before, search.bracket);
    schedule.review(result, search.bracket);
    monitor.record({.z = z,
                    .z_low = before.low,
                    .z_high = before.high,
                    .slope = result.run.slope,
                    .psi_hat = result.psi_hat},
                   result.run.average.x);

    search.halted = result.run.halted;
    if (search.halted) break;
  }
  return search;
}

}  // namespace lprisk::detail
