#include <fmt/format.h>

#include <lprisk/solver/adaptive/adaptive.hpp>
#include <lprisk/solver/adaptive/schedule.hpp>

namespace lprisk::detail {

Result solve_adaptively(const Saddle& saddle, const AdaptiveSetting& setting,
                        const Options& options, Monitor& monitor) {
  monitor.expect_calls(static_cast<double>(setting.max_calls));
  AdaptiveSchedule schedule(saddle, setting, options, monitor);
  const InnerSolver inner = make_inner_solver(saddle, options.variant, options.threads, monitor);
  const StoppingRule rule{options.stop, schedule.least_z(), options.eps.value_or(0)};

  // A stopping rule ends one search. While calls remain, another starts from a fresh bracket.
  Search search;
  do {
    search = bisect(schedule.fresh_bracket(), schedule, inner, rule, monitor);
  } while (search.rule_fired && !search.halted);

  Result result{.x = schedule.average().x};
  if (const std::optional<double> gap = schedule.final_gap()) {
    result.status = setting.proven_gap ? Status::optimal : Status::estimated_optimal;
    result.message =
        fmt::format("{} gap {:.3g} <= eps {:.3g}", setting.proven_gap ? "proven" : "estimated",
                    *gap, options.eps.value_or(0));
  } else if (search.halted) {
    result.status = *search.halted;
    result.message = monitor.halt_message(result.status);
  } else {
    result.status = Status::call_limit;
    result.message = fmt::format("{} calls, and one more batch would pass the limit of {}",
                                 monitor.calls.total(), setting.max_calls);
  }
  return result;
}

}  // namespace lprisk::detail
