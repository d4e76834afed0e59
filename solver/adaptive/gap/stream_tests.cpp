#include <algorithm>

#include <fmt/format.h>

#include <lprisk/solver/adaptive/gap/stream_tests.hpp>

namespace lprisk::detail {

bool StreamTests::review(const AdaptiveSchedule& search, std::optional<Status>& halted) {
  current_ = false;
  const std::vector<double>& x = search.average().x;
  const auto run = [&](const std::optional<Appointment>& test, Monitor& clock) {
    if (!test) return;
    const std::uint64_t made = monitor_.calls.total();
    const BoundOutcome outcome = bound_gap(saddle_, search.prox_at(x), x,
                                           {test->calls,
                                            test->alpha,
                                            {options_.seed, tests_++},
                                            options_.rarest_event.value_or(kDefaultRarestEvent)},
                                           clock);
    monitor_.calls.evaluation += outcome.calls;
    replay_ = std::max(replay_, outcome.replay);
    if (!outcome.bound) return;
    timetable_.record(*test, made, outcome);
    latest_ = outcome.bound;
    current_ = true;
    met_ = test->may_stop && latest_->gap <= options_.eps;
    // A stop is the best of several attempts, so it has only the confidence of all together.
    if (test->may_stop) latest_->confidence = 1 - options_.alpha.value_or(kDefaultAlpha);
  };

  const std::optional<Appointment> test =
      halted ? std::nullopt : timetable_.due(monitor_.calls.total());
  run(test, monitor_);
  if (test && !current_) halted = monitor_.halt();
  if (halted == Status::time_limit) {
    const Options untimed{.interrupt = options_.interrupt};
    Monitor clock(untimed);
    run(timetable_.overtime(monitor_.calls.total()), clock);
  }
  return met_ || (test && test->last);
}

void StreamTests::annotate(Iteration& iteration) const {
  if (latest_) iteration.gap_bound = latest_->gap;
}

void StreamTests::conclude(Result& result) const {
  if (current_ && latest_) {
    result.gap_bound = latest_;
    const std::string terms = fmt::format("with confidence {:g}, for events as rare as {:.2g}",
                                          latest_->confidence, latest_->rarest_event);
    if (met_) {
      result.status = Status::estimated_optimal;
      result.message = fmt::format("gap bound {:.3g} <= eps {:.3g}, {}", latest_->gap,
                                   options_.eps.value_or(0), terms);
    } else {
      result.message += fmt::format("; the gap is at most {:.3g}, {}", latest_->gap, terms);
    }
  }
  warn(result);
}

void StreamTests::warn(Result& result) const {
  const double wanted = options_.rarest_event.value_or(kDefaultRarestEvent);
  if (!result.gap_bound) {
    result.warnings.emplace_back(result.status == Status::interrupted
                                     ? "there is no bound on the gap: the run was interrupted"
                                     : "there is no bound on the gap: the run had too few calls");
  } else if ((options_.eps || options_.rarest_event) && result.gap_bound->rarest_event > wanted) {
    result.warnings.push_back(fmt::format(
        "the bound on the gap allows for events as rare as {:.2g}, not {:.2g}, which takes a test "
        "of {:.3g} calls: allow more, or raise rarest_event",
        result.gap_bound->rarest_event, wanted, timetable_.covering_calls()));
  }
  if (replay_ == Replay::exact) return;
  result.warnings.push_back(fmt::format(
      "the oracle does not replay: {}. So the bound on the gap compares unlike samples, and needs "
      "far more calls to be as tight",
      replay_ == Replay::none
          ? "a copy of the engine gave other losses at the same x, as if it had a generator or a "
            "state of its own"
          : "how many random numbers it draws depends on x"));
}

}  // namespace lprisk::detail
