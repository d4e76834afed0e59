#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/solver/paper/audit.hpp>
#include <lprisk/solver/paper/paper.hpp>
#include <lprisk/theory/errors.hpp>
#include <lprisk/theory/moment_bounds.hpp>

namespace lprisk::detail {
namespace {

std::string count_text(double count) {
  return std::isfinite(count) ? fmt::format("{:.2g}", count) : "more than 1e308";
}

std::string rough_text(double count) {
  return (std::isfinite(count) ? "about " : "") + count_text(count);
}

std::string duration_text(double seconds) {
  constexpr double kHour = 3600;
  constexpr double kYear = 365.25 * 24 * kHour;
  if (seconds < kHour) return fmt::format("about {:.3g} seconds", seconds);
  if (seconds < kYear) return fmt::format("about {:.3g} hours", seconds / kHour);
  return rough_text(seconds / kYear) + " years";
}

// Times a few milliseconds of Algorithm 1.
double seconds_per_call(const Saddle& saddle) {
  const Options brief{.time_limit = 0.005};
  Monitor monitor(brief);
  ConstantStepper stepper(saddle.domain, {}, {saddle.domain.centre()}, 0);
  const RunResult run = mirror_descent(saddle, {.steps = 10'000}, stepper, monitor);
  return monitor.seconds() / static_cast<double>(run.calls.total());
}

// The theorem's bound assumes z* = 0, which most problems are far from. So the test uses the calls
// at a likely z*, and the limit is enforced again before each stage.
void refuse_if_out_of_reach(const Saddle& saddle, const TheoremSchedule& schedule, double likely,
                            const PaperSetting& setting, const Options& options) {
  const auto limit = static_cast<double>(setting.max_calls);
  if (likely <= limit) return;
  std::string advice = "Use method bisection, which needs no constants";
  if (std::isfinite(likely)) {
    const double scale = options.budget_scale * std::min(limit / 4, 5e8) / likely;
    advice += fmt::format(", or give up the guarantee with budget_scale {:.0e}", scale);
  }
  throw BudgetOutOfReach(fmt::format(
      "Theorem {} needs {} oracle calls for eps = {:.3g} ({} if z* is 0), which would take "
      "{}; max_calls allows {}. {}.",
      schedule.theorem().theorem(), rough_text(likely), setting.eps,
      count_text(schedule.total_calls(schedule.z_min())),
      duration_text(likely * seconds_per_call(saddle)), count_text(limit), advice));
}

// The enhanced stop compares with psi-hat(b0), which takes a run of its own.
std::optional<double> psi_hat_at(double b0, Schedule& schedule, const InnerSolver& inner,
                                 Monitor& monitor) {
  const std::optional<Stage> stage = schedule.next(b0);
  if (!stage) return std::nullopt;
  const InnerResult result = inner(*stage);
  monitor.calls += result.run.calls;
  monitor.record({.z = b0, .slope = result.run.slope, .psi_hat = result.psi_hat},
                 result.run.average.x);
  return result.psi_hat;
}

Guarantee guarantee_of(const TheoremSchedule& schedule, const PaperSetting& setting) {
  const theory::SelectionBound returned = schedule.theorem().selection_bound();
  return {.theorem = schedule.theorem().theorem(),
          .stated_in_paper = schedule.theorem().stated_in_paper(),
          .eps = setting.eps,
          .confidence = 1 - schedule.request().alpha0 - schedule.request().alpha,
          .returned_eps = setting.scaled.unit * returned.eps,
          .returned_confidence = returned.confidence};
}

// The domain knows three of the constants, and a caller may have left them at their defaults.
PaperSetting covering(const Domain& domain, PaperSetting setting) {
  theory::Constants& k = setting.scaled.constants;
  theory::detail::validate(k);
  k.dx = std::max(k.dx, domain.diameter());
  k.dv2 = std::max(k.dv2, domain.squared_radius());
  k.norm_ratio = std::max(k.norm_ratio, domain.norm_ratio());
  return setting;
}

// A sixteenth of the run's calls, shared among the points, so far as the call limit allows.
Audit audit_of(std::vector<std::vector<double>> points, const PaperSetting& setting,
               const Options& options, std::uint64_t calls) {
  const std::uint64_t blocks = 2 * kAuditBlocks * points.size();
  const std::uint64_t wanted = std::clamp<std::uint64_t>(calls / 16 / blocks, 32, 65'536);
  const std::uint64_t left = setting.max_calls - std::min(calls, setting.max_calls);
  Audit audit{setting.scaled, std::move(points), std::min(wanted, left / blocks), options.seed};
  if (options.variant != Variant::subgaussian) audit.claimed.constants.light_tails.reset();
  return audit;
}

void withhold_if_contradicted(const Saddle& saddle, const Audit& audit, Monitor& monitor,
                              Result& result) {
  if (audit.block == 0) {
    result.warnings.emplace_back("the constants are untested: max_calls leaves no calls for that");
  } else if (const std::optional<std::string> reason = contradiction(saddle, audit, monitor)) {
    result.guarantee.reset();
    result.message += "; " + result.warnings.emplace_back("the guarantee is withheld: " + *reason);
  } else if (monitor.halt()) {
    result.warnings.emplace_back("the constants may be untested: the run was stopped at its end");
  }
}

}  // namespace

Result solve_by_theorem(const Saddle& saddle, const PaperSetting& given, const Options& options,
                        Monitor& monitor) {
  const PaperSetting setting = covering(saddle.domain, given);
  TheoremSchedule schedule(saddle, setting, options, monitor);
  const double first_z = schedule.b0() / 2;
  const double likely_calls = schedule.total_calls(
      std::min(first_z, std::max(setting.likely_z.value_or(first_z), schedule.z_min())));
  refuse_if_out_of_reach(saddle, schedule, likely_calls, setting, options);
  monitor.expect_calls(likely_calls);

  schedule.estimate_start();
  const InnerSolver solver = make_inner_solver(saddle, options.variant, options.threads, monitor);
  std::vector<std::vector<double>> visited{saddle.domain.centre()};
  const InnerSolver inner = [&](const Stage& stage) {
    InnerResult answer = solver(stage);
    visited.push_back(answer.run.average.x);
    return answer;
  };
  Bracket bracket{0, schedule.b0()};
  if (options.stop == Stop::enhanced) {
    bracket.psi_hat_high = psi_hat_at(bracket.high, schedule, inner, monitor);
  }
  const BisectionResult search =
      bisect(bracket, schedule, inner, schedule.stopping_rule(), monitor);

  Result result{.x = search.best ? search.best->x : saddle.domain.centre()};
  if (search.halted) {
    result.status = *search.halted;
    result.message = monitor.halt_message(result.status);
  } else if (schedule.unaffordable()) {
    result.status = Status::call_limit;
    result.message = fmt::format("the next run needs {} calls > the {} that are left",
                                 count_text(*schedule.unaffordable()),
                                 setting.max_calls - monitor.calls.total());
  } else {
    result.status = Status::schedule_complete;
    result.message = search.rule_fired.value_or(
        fmt::format("all K = {} outer iterations are done", schedule.theorem().outer_iterations()));
    if (options.budget_scale < 1) return result;
    result.guarantee = guarantee_of(schedule, setting);
    const Audit audit = audit_of(std::move(visited), setting, options, monitor.calls.total());
    withhold_if_contradicted(saddle, audit, monitor, result);
  }
  return result;
}

}  // namespace lprisk::detail
