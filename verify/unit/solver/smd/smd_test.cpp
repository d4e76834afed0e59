#include <lprisk/solver/smd/smd.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

TEST(MirrorDescent, TwoStepsMatchAHandComputation) {
  // F = x, p = 2, c = z = 1. From u0 = (1, 0, 0), l' = (2, -1, -1), so u1 = (0.8, 0.1, 0.1).
  auto identity = [](ConstVector x, Engine&, Vector g) { return g[0] = 1, x[0]; };
  const detail::FunctionOracle oracle(identity);
  const Box box(1, 0, 1);
  const Options options;
  detail::Monitor monitor(options);
  detail::ConstantStepper stepper(box, {-1, 1}, {{1}, 0, 0}, 0.1);
  const detail::RunResult run =
      mirror_descent({oracle, box, theory::Lifting({2, 1})}, {.steps = 2}, stepper, monitor);
  EXPECT_THAT((Doubles{run.average.x[0], run.average.y, run.average.lambda}),
              Pointwise(DoubleNear(1e-15), {0.9, 0.05, 0.05}));
  EXPECT_NEAR(run.slope, 0.25 - (1 + 0.49) / 2, 1e-15);
  EXPECT_EQ(run.calls.steps, 2U);
  EXPECT_EQ(run.calls.slopes, 2U);
}

}  // namespace lprisk::test
