// When a test of the gap ends a search, and what the result then says.
#include <lprisk/solver/adaptive/gap/stream_tests.hpp>
#include <lprisk/solver/adaptive/gap/table_tests.hpp>
#include <lprisk/verify/unit/solver/adaptive/gap/by_hand/scripted.hpp>

namespace lprisk::test {
namespace {

using testing::ElementsAre;

// A search that stays at the centre of X, and has made as many calls as a test says.
struct Reviewed {
  bool review_after(detail::GapTests& tests, std::uint64_t made) {
    problem.monitor.calls = {.steps = made};
    return tests.review(search, halted);
  }
  detail::StreamTests stream(std::uint64_t max_calls = 100'000) {
    return {problem.saddle, max_calls, problem.options, problem.monitor};
  }
  [[nodiscard]] std::uint64_t spent() const { return problem.monitor.calls.evaluation; }

  /// The bound of the stream's test with this number.
  GapBound bound(std::uint32_t number, std::uint64_t calls, double alpha) {
    const Doubles& x = search.average().x;
    return bound_gap(problem.saddle, search.prox_at(x), x,
                     {calls, alpha, {1, number}, problem.options.rarest_event.value_or(1e-4)},
                     problem.monitor)
        .bound.value_or(GapBound{});
  }

  Scripted problem;
  detail::AdaptiveSetting setting{1000};
  detail::AdaptiveSchedule search{problem.saddle, setting, problem.options, problem.monitor};
  std::optional<Status> halted;
};

Result concluded(const detail::GapTests& tests, Status status = Status::call_limit) {
  Result result{.status = status, .message = "ended"};
  tests.conclude(result);
  return result;
}

Iteration annotated(const detail::GapTests& tests) {
  Iteration iteration;
  tests.annotate(iteration);
  return iteration;
}

}  // namespace

TEST(StreamVerdict, EpsIsMetOnlyByABoundThatIsAtMostEps) {
  for (const double times : {1.0, 0.999}) {
    Reviewed run;
    run.problem.options.rarest_event = 0.5;
    const GapBound bound = run.bound(0, 448, 0.05);
    run.problem.options.eps = times * bound.gap;
    detail::StreamTests tests = run.stream();
    EXPECT_EQ(run.review_after(tests, 300), times == 1);
    EXPECT_EQ(run.spent(), 448U);
    EXPECT_EQ(annotated(tests).gap_bound, bound.gap);
    const Result result = concluded(tests);
    EXPECT_EQ(result.status, times == 1 ? Status::estimated_optimal : Status::call_limit);
    EXPECT_EQ(result.gap_bound.value_or(GapBound{}).gap, bound.gap);
    EXPECT_THAT(result.message, HasSubstr(times == 1 ? "gap bound" : "ended; the gap is at most"));
    EXPECT_THAT(result.message, HasSubstr("with confidence 0.9,"));
    EXPECT_THAT(result.warnings, ElementsAre());
  }
}

TEST(StreamVerdict, ALookCannotStopARunAndItsBoundLapsesWhenTheSearchMoves) {
  Reviewed run;
  run.problem.options.eps = 1e9;
  detail::StreamTests tests = run.stream();
  EXPECT_FALSE(annotated(tests).gap_bound);
  EXPECT_FALSE(run.review_after(tests, 4000));
  EXPECT_THAT(concluded(tests).warnings, ElementsAre(HasSubstr("not 0.0001")));
  EXPECT_FALSE(run.review_after(tests, 4600));
  EXPECT_THAT(concluded(tests).warnings, ElementsAre(HasSubstr("too few calls")));
  EXPECT_FALSE(run.review_after(tests, 9600));
  EXPECT_EQ(annotated(tests).gap_bound, run.bound(1, 1200, 0.1).gap);
}

TEST(StreamVerdict, TheLastTestEndsTheSearchAndWarnsOfAnOracleThatDoesNotReplay) {
  Reviewed run;
  Engine own(3);
  run.problem.loss = [&](ConstVector x, Engine&, Vector g) { return bowl(x, own, g); };
  detail::StreamTests tests = run.stream(8000);
  EXPECT_TRUE(run.review_after(tests, 7500));
  EXPECT_THAT(concluded(tests).warnings, ElementsAre(HasSubstr("other losses at the same x")));
}

TEST(StreamVerdict, ATimeLimitLeavesAShortTestAndAnInterruptNone) {
  for (const bool interrupted : {false, true}) {
    Reviewed run;
    run.problem.options.time_limit = 0;
    run.problem.interrupt = interrupted;
    detail::StreamTests tests = run.stream();
    EXPECT_FALSE(run.review_after(tests, 32'000));
    EXPECT_EQ(run.halted, interrupted ? Status::interrupted : Status::time_limit);
    const Result result = concluded(tests, run.halted.value_or(Status::stalled));
    EXPECT_EQ(result.gap_bound.has_value(), !interrupted);
    EXPECT_EQ(testing::Value(result.warnings, ElementsAre(HasSubstr("interrupted"))), interrupted);
  }
}

TEST(TableVerdict, APassIsMadeWhenItIsDueAndAffordableAndStopsAtEps) {
  const Scenarios table(2, {-1, 3, 1, -1, 0.5, 2});
  Reviewed run;
  const detail::TableProblem problem{table, run.problem.box, {}};
  const detail::Certified proven = certify(problem, run.search.average().x);
  const auto tests_for = [&](std::optional<double> eps) {
    return detail::TableTests(problem, 1000, {.eps = eps}, run.problem.monitor);
  };
  const auto passes = [&](detail::TableTests tests, const std::vector<std::uint64_t>& calls) {
    std::string made;
    for (const std::uint64_t after : calls) {
      EXPECT_FALSE(run.review_after(tests, after));
      EXPECT_EQ(annotated(tests).objective.has_value(), run.spent() == 3);
      made += run.spent() == 3 ? 'x' : '.';
    }
    EXPECT_EQ(concluded(tests).status, Status::call_limit);
    return made;
  };
  // With eps the wait is 4 passes. Without, it is 32 or as long as the run so far.
  EXPECT_EQ(passes(tests_for(0.999 * proven.proof.gap), {11, 12, 26, 27, 998, 997}), ".x.x.x");
  EXPECT_EQ(passes(tests_for(std::nullopt), {95, 96, 197, 198}), ".x.x");

  detail::TableTests tests = tests_for(proven.proof.gap);
  EXPECT_TRUE(run.review_after(tests, 12));
  EXPECT_EQ(annotated(tests).objective, proven.value.objective);
  EXPECT_EQ(annotated(tests).lower_bound, proven.proof.lower_bound);
  EXPECT_EQ(concluded(tests).status, Status::optimal);
  EXPECT_THAT(concluded(tests).message, HasSubstr("proven gap"));
  run.halted = Status::interrupted;
  EXPECT_FALSE(run.review_after(tests, 500));
}

}  // namespace lprisk::test
