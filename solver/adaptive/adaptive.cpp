#include <fmt/format.h>

#include <lprisk/solver/adaptive/adaptive.hpp>
#include <lprisk/solver/adaptive/gap/tested_schedule.hpp>

namespace lprisk::detail {

Result solve_adaptively(const Saddle& saddle, GapTests& tests, const Options& options,
                        Monitor& monitor) {
  const AdaptiveSetting setting{tests.search_calls()};
  monitor.expect_calls(static_cast<double>(tests.max_calls()));
  AdaptiveSchedule runs(saddle, setting, options, monitor);
  TestedSchedule schedule(runs, tests, monitor);
  const InnerSolver inner = make_inner_solver(saddle, options.variant, options.threads, monitor);
  const StoppingRule rule{options.stop, runs.least_z(), options.eps.value_or(0)};

  // A stopping rule ends one search. While calls remain, another starts from a fresh bracket.
  BisectionResult search;
  do {
    search = bisect(runs.fresh_bracket(), schedule, inner, rule, monitor);
  } while (search.rule_fired && !search.halted);

  Result result{.status = search.halted.value_or(Status::call_limit), .x = runs.average().x};
  result.message = search.halted ? monitor.halt_message(result.status)
                                 : fmt::format("{} calls, and no more fit the limit of {}",
                                               monitor.calls.total(), tests.max_calls());
  tests.conclude(result);
  return result;
}

}  // namespace lprisk::detail
