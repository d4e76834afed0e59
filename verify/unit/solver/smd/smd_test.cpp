#include <lprisk/solver/smd/smd.hpp>
#include <lprisk/verify/unit/solver/by_hand.hpp>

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

TEST(MirrorDescent, WeighsItsIteratesAndTakesTheSlopeFromTheStreamAskedFor) {
  using detail::SlopeSamples;
  for (const SlopeSamples samples : {SlopeSamples::independent, SlopeSamples::shared}) {
    const detail::Run run{
        .z = 1.5, .steps = 3, .batch = 5, .slope_samples = samples, .streams = {7, 2}};
    RampStepper stepper;
    Doubles seen;
    Watched watched;
    const detail::RunResult result =
        mirror_descent(NoisyLine().saddle, run, stepper, watched.monitor,
                       [&](const detail::Point& u, const detail::Direction&, double weight) {
                         seen.insert(seen.end(), {u.y, weight});
                       });

    const HandPath path(run);
    const bool shared = samples == SlopeSamples::shared;
    Engine engine = run.streams.engine(shared ? detail::Purpose::steps : detail::Purpose::slopes);
    EXPECT_THAT(result.slope, close_to(path.mean([&](const detail::Point& u) {
                  return HandMeans(u, 1.5, engine, 5).l.z;
                })));
    EXPECT_THAT(entries(result.average), close_to(entries(path.average())));
    EXPECT_THAT(entries(stepper.point()), close_to(entries(path.last)));
    EXPECT_THAT(seen, close_to({0.2, 2, path.points[1].y, 3, path.points[2].y, 4}));
    EXPECT_EQ(result.weight, 9);
    EXPECT_EQ(result.calls.steps, 15U);
    EXPECT_EQ(result.calls.slopes, shared ? 0U : 15U);
  }
}

TEST(MirrorDescent, AnInterruptEndsTheRunWhoseProgressCountsBothStreams) {
  Watched watched;
  watched.interrupt = true;
  double progress = 0;
  watched.options.on_progress = [&](double fraction) { progress = fraction; };
  watched.monitor.expect_calls(100);
  RampStepper stepper;
  const detail::RunResult result =
      mirror_descent(NoisyLine().saddle, {.steps = 10, .batch = 5}, stepper, watched.monitor);
  EXPECT_EQ(result.halted, Status::interrupted);
  EXPECT_EQ(result.calls.total(), 10U);
  EXPECT_EQ(progress, 0.1);
}

TEST(ConstantStepper, StepsInTheUnitOfTheLossAndStaysInsideU) {
  // With gamma = 0.3 and the unit 5, x and lambda step by 0.06 and y by 1.5.
  const Box box(1, -1, 2);
  detail::ConstantStepper stepper(box, {-4, 3}, {{0.5}, 1, 0.25}, 0.3, 5);
  stepper.advance({{7}, 0.5, -3});
  EXPECT_THAT(entries(stepper.clone()->point()), close_to({0.08, 0.25, 0.43}));
  stepper.advance({{100}, 100, 100});
  EXPECT_EQ(entries(stepper.point()), (Doubles{-1, -4, 0}));
  stepper.advance({{-100}, -100, -100});
  EXPECT_EQ(entries(stepper.point()), (Doubles{2, 3, 1}));
}

}  // namespace lprisk::test
