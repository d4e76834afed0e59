#include <lprisk/solver/bisection/inner.hpp>
#include <lprisk/verify/unit/solver/by_hand.hpp>

namespace lprisk::test {
namespace {

detail::Stage three_steps(std::uint64_t value_samples) {
  return {.run = {.z = 1.5, .steps = 3, .streams = {7, 2}},
          .stepper = std::make_unique<RampStepper>(),
          .value_samples = value_samples};
}

}  // namespace

TEST(InnerSolver, EstimatesPsiAtTheAverageFromSamplesOfItsOwn) {
  const NoisyLine line;
  Watched watched;
  for (const std::uint64_t samples : {1U, 150U}) {
    const detail::Stage stage = three_steps(samples);
    const detail::InnerResult result =
        make_inner_solver(line.saddle, Variant::plain, 1, watched.monitor)(stage);
    const HandPath path(stage.run);
    Engine engine = stage.run.streams.engine(detail::Purpose::values);
    EXPECT_THAT(result.psi_hat.value_or(NAN),
                close_to(HandMeans(path.average(), 1.5, engine, samples).lagrangian));
    EXPECT_THAT(entries(result.stepper->point()), close_to(entries(path.last)));
    EXPECT_EQ(result.run.calls.selection, samples);
  }
}

TEST(InnerSolver, OnlyRdaReplaysARunAndPsiIsEstimatedOnlyIfAskedFor) {
  const NoisyLine line;
  Watched watched;
  for (const Variant variant : {Variant::plain, Variant::subgaussian, Variant::rda}) {
    const detail::InnerResult result =
        make_inner_solver(line.saddle, variant, 1, watched.monitor)(three_steps(0));
    EXPECT_EQ(result.run.calls.replay, variant == Variant::rda ? 3U : 0U);
    EXPECT_FALSE(result.psi_hat);
  }
}

TEST(InnerSolver, AnInterruptInTheRunOrInTheEstimateLeavesNoPsiHat) {
  for (const int at : {1, 7}) {  // The run makes 6 calls.
    Watched watched;
    int calls = 0;
    auto loss = [&](ConstVector, Engine&, Vector) {
      return watched.interrupt = ++calls >= at, 0.0;
    };
    const detail::FunctionOracle oracle(loss);
    const Box box(1, 0, 1);
    const detail::Saddle saddle{oracle, box, theory::Lifting({2, 1})};
    const detail::InnerResult result =
        make_inner_solver(saddle, Variant::plain, 1, watched.monitor)(three_steps(1000));
    EXPECT_EQ(result.run.halted, Status::interrupted);
    EXPECT_FALSE(result.psi_hat);
    EXPECT_EQ(result.run.calls.selection > 0, at == 7);
  }
}

}  // namespace lprisk::test
