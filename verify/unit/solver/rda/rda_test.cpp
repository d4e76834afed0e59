#include <cmath>

#include <lprisk/solver/rda/rda.hpp>
#include <lprisk/solver/robust_choice.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

TEST(RobustChoice, PicksFromTheTightestHalf) {
  EXPECT_EQ(robust_choice(Doubles{100, 1, 2, 3.5, -50}), 2U);
  EXPECT_EQ(robust_choice(Doubles{7}), 0U);
  EXPECT_EQ(robust_choice(std::vector<Doubles>{{7, 8}}), 0U);
  EXPECT_EQ(robust_choice(Doubles{0, 0.1, 9, 9, 9}), 2U);  // Equal points each count.
  EXPECT_EQ(robust_choice(std::vector<Doubles>{{9, 9}, {0, 1}, {0, 0}, {1, 0}, {-9, 0}}), 2U);
}

TEST(RobustChoice, TheBallHoldsHalfOfTheEstimatesRoundedUpAndTiesGoToTheFirst) {
  EXPECT_EQ(robust_choice(Doubles{0, 0.5, 20, 21, 22, 100}), 3U);
  EXPECT_EQ(robust_choice(Doubles{20, 21, 22, 40, 42, 44, 45}), 4U);
  EXPECT_EQ(robust_choice(Doubles{50, 0, 0.5, 2}), 1U);
}

TEST(RobustChoice, RefusesBadEstimates) {
  EXPECT_THAT(refusal([] { return robust_choice(Doubles{}); }), HasSubstr("estimates is 0"));
  EXPECT_THAT(refusal([] { return robust_choice(Doubles{1, INFINITY}); }), HasSubstr("finite"));
  EXPECT_THAT(refusal([] {
                return robust_choice(std::vector<Doubles>{{1}, {1, 2}});
              }),
              HasSubstr("size"));
}

TEST(Rda, TheGapEstimateMatchesAHandComputation) {
  // Along the path: (1 * 4 + 3 * -0.5) / 4. The mean direction (-0.25, 1, -1) is least at (1, -2,
  // 1).
  detail::GapEstimate estimate;
  estimate.add({{1}, 2, 0}, {{2}, 1, 2}, 1);
  estimate.add({{0.5}, 1, 0.5}, {{-1}, 1, -2}, 3);
  EXPECT_DOUBLE_EQ(estimate.value(Box(1, 0, 1), {-2, 3}), 0.625 + 3.25);

  // Along the path: 1.5 - 8 - 15 + 1.25. The direction is least at (-1, 2, 4, 0).
  detail::GapEstimate other;
  other.add({{0.5, 2}, 3, 0.25}, {{3, -4}, -5, 5}, 7);
  EXPECT_DOUBLE_EQ(other.value(Box(2, -1, 2), {-2, 4}), -20.25 + 31);
}

TEST(Rda, KeepsTheRunWithTheLeastGap) {
  // F = x, but for the first two runs the gradient in the steps has the wrong sign.
  std::vector<Engine> misled;
  for (std::uint32_t run = 0; run < 2; ++run) {
    misled.push_back(detail::Streams{1, 0, run}.engine(detail::Purpose::steps));
  }
  auto loss = [&](ConstVector x, Engine& engine, Vector g) {
    g[0] = std::find(misled.begin(), misled.end(), engine) == misled.end() ? 1 : -1;
    return x[0];
  };
  const detail::FunctionOracle oracle(loss);
  const Box box(1, 0, 1);
  const Options options;
  detail::Monitor monitor(options);
  const detail::Stage stage{.run = {.steps = 2000},
                            .stepper = std::make_unique<detail::ConstantStepper>(
                                box, detail::Interval{-1, 2}, detail::Point{{0.5}, 0.5, 1}, 0.02),
                            .rda = {3, 2, 4}};
  const detail::RunResult run =
      run_with_rda({oracle, box, theory::Lifting({2, 1})}, stage, 1, monitor).run;
  EXPECT_LT(run.average.x[0], 0.1);
  EXPECT_EQ(run.calls.total(), 2000U * (3 * (2 + 1) + 4 + 1));
}

TEST(WholeSolveWithRda, CallsAgreeWithTheoremFour) {
  const theory::Constants constants;
  const theory::Schedule theorem(constants, {}, {.eps = 0.5, .variant = Variant::rda});
  const double scale = 1e-11;
  std::uint64_t made = 0;
  auto counted = [&](ConstVector x, Engine& engine, Vector g) {
    return ++made, TwoTargets().sample(x, engine, g);
  };
  const Result result = solve(counted, Box(1, 0, 1), {},
                              {.method = Method::paper,
                               .variant = Variant::rda,
                               .eps = 0.5,
                               .budget_scale = scale,
                               .constants = constants});
  double steps = 0;
  for (const Iteration& row : result.iterations) steps += std::ceil(scale * theorem.steps(*row.z));
  const double k = theorem.outer_iterations();
  const double m1 = std::ceil(std::log2(4 * k / 0.1));
  const double m2 = std::ceil(18 * std::log(4 * m1 * k / 0.1));
  const double m3 = std::ceil(18 * std::log(2 * k / 0.1));
  const CallCounts& calls = result.calls;
  EXPECT_EQ(calls.start, 27 * std::ceil(18 * std::log(1 / 0.05)));
  EXPECT_EQ(calls.steps + calls.gaps + calls.slopes, (m1 * (m2 + 1) + m3) * steps);
  EXPECT_EQ(calls.replay, steps);
  EXPECT_EQ(calls.total(), made);
}

TEST(WholeSolveWithRda, TheResultDoesNotDependOnTheThreads) {
  for (Options options : {Options{.method = Method::paper, .eps = 0.5, .budget_scale = 1e-11},
                          Options{.method = Method::bisection, .max_calls = 50'000}}) {
    options.variant = Variant::rda;
    const Result one = solve(hedge(), Simplex(2), {}, options);
    options.threads = 3;
    const Result three = solve(hedge(), Simplex(2), {}, options);
    EXPECT_EQ(one.x, three.x);
    EXPECT_EQ(one.calls.total(), three.calls.total());
  }
}

TEST(WholeSolveWithRda, AnOracleErrorLeavesTheThreads) {
  auto failing = [](ConstVector x, Engine&, Vector g) { return g[0] = 1, x[0] < 0.4 ? NAN : x[0]; };
  EXPECT_THAT(refusal<OracleError>([&] {
                return solve(failing, Box(1, 0, 1), {}, {.variant = Variant::rda, .threads = 2});
              }),
              HasSubstr("nan"));
}

}  // namespace lprisk::test
