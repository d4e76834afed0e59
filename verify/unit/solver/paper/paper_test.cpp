#include <cmath>

#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

// With nothing to learn, K = 6 and z = theta / 2 at once: the whole of Theorem 1 takes 2e7 calls.
Options trivial_theorem() {
  return {.method = Method::paper,
          .eps = 8,
          .alpha = 0.5,
          .constants = theory::Constants{0, 1, 0, 0, 0, 0}};
}

double nothing(ConstVector, Engine&, Vector) { return 0; }

}  // namespace

TEST(PaperMethod, RefusesABudgetOutOfReachAndSaysWhatToDo) {
  const std::string message = refusal<BudgetOutOfReach>(
      [] { return solve(hedge(), Simplex(2), {}, {.method = Method::paper}); });
  for (const char* part : {"Theorem 1", "oracle calls", "years", "budget_scale", "bisection"}) {
    EXPECT_THAT(message, HasSubstr(part));
  }
  EXPECT_THAT(
      refusal([] { return solve(hedge(), Simplex(2), {.p = 100}, {.method = Method::paper}); }),
      HasSubstr("needs more than 1e308 oracle calls"));
}

TEST(PaperMethod, OnlyAFullRunCarriesTheGuarantee) {
  Options options = trivial_theorem();
  const Result full = solve(nothing, Box(1, 0, 1), {}, options);
  EXPECT_EQ(full.status, Status::schedule_complete);
  ASSERT_TRUE(full.guarantee);
  EXPECT_EQ(full.guarantee->theorem, 1);
  EXPECT_DOUBLE_EQ(full.guarantee->confidence, 0.25);
  EXPECT_DOUBLE_EQ(full.guarantee->returned_eps, 9);

  options.budget_scale = 0.999;
  EXPECT_FALSE(solve(nothing, Box(1, 0, 1), {}, options).guarantee);

  const std::atomic<bool> interrupt = true;
  options.budget_scale = 1;
  options.interrupt = &interrupt;
  const Result cut_short = solve(nothing, Box(1, 0, 1), {}, options);
  EXPECT_EQ(cut_short.status, Status::interrupted);
  EXPECT_FALSE(cut_short.guarantee);
}

TEST(PaperMethod, StopsBeforeARunThatWouldPassTheCallLimit) {
  // z* = 0, so the runs grow fourfold as z halves, far beyond the estimate made at the start.
  const Result result = solve(TwoTargets(), Box(1, 0, 1), {},
                              {.method = Method::paper,
                               .eps = 1e-3,
                               .max_calls = 500'000,
                               .budget_scale = 1e-15,
                               .constants = theory::Constants{}});
  EXPECT_EQ(result.status, Status::call_limit);
  EXPECT_LE(result.calls.total(), 500'000U);
}

TEST(PaperMethod, TheEnhancedStopBeginsWithARunAtTheUpperEnd) {
  const Result result = solve(TwoTargets(), Box(1, 0, 1), {},
                              {.method = Method::paper,
                               .stop = Stop::enhanced,
                               .eps = 0.1,
                               .budget_scale = 1e-14,
                               .constants = theory::Constants{}});
  ASSERT_GE(result.iterations.size(), 2U);
  EXPECT_EQ(result.iterations[0].z, 2);
  EXPECT_EQ(result.iterations[1].z, 1);
}

TEST(PaperMethod, TheWeightsDoNotDependOnTheUnitOfTheLoss) {
  const Options options{.method = Method::paper, .budget_scale = 1e-16};
  const Doubles losses{-1, 3, 1, -1, 0.5, 0.25};
  const Result result = solve(Scenarios(2, losses), Simplex(2), {}, options);
  for (const double unit : {1e-6, 1e6}) {
    Doubles scaled = losses;
    for (double& loss : scaled) loss *= unit;
    EXPECT_THAT(solve(Scenarios(2, scaled), Simplex(2), {}, options).x,
                Pointwise(DoubleNear(1e-6), result.x));
  }
}

}  // namespace lprisk::test
