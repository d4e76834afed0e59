// From a theorem's parameters to the stages of Algorithm 2.
#include <lprisk/verify/unit/solver/paper/by_hand/planned.hpp>

namespace lprisk::test {

TEST(Stages, TakeTheTheoremsParametersInTheUnitOfTheLoss) {
  Planned planned(Variant::rda, Stop::enhanced, 0.5);
  const theory::Schedule theorem = planned.theorem();
  const theory::Trajectories m = theorem.trajectories();
  detail::TheoremSchedule schedule = planned.schedule();
  EXPECT_THAT((Doubles{schedule.stopping_rule().theta, schedule.stopping_rule().eps, schedule.b0(),
                       schedule.z_min()}),
              close_to({15, 15, 70, 7.5}));

  const detail::Stage stage = schedule.next(20).value_or(detail::Stage{});
  const double steps = std::ceil(theorem.steps(4) / 2);
  EXPECT_EQ(stage.run.z, 20);
  EXPECT_EQ(stage.run.steps, steps);
  EXPECT_EQ(stage.value_samples, std::min(theorem.value_samples(4), std::ceil(steps / m.values)));
  EXPECT_THAT((std::array{stage.rda.runs, stage.rda.gaps, stage.rda.slopes, stage.value_estimates}),
              testing::ElementsAre(m.runs, m.gaps, m.slopes, m.values));
  const double gamma = theorem.step_size(4, steps);
  stage.stepper->advance({{0}, -1, -1});
  EXPECT_THAT(entries(stage.stepper->point()), close_to({0.5, 5 * gamma, gamma / 5}));
}

TEST(Stages, StartFromTheCentreAndFromTheMeanLossThere) {
  // m = 2.5^2 / 0.1, rounded up. A small scale leaves it whole, since it is below 1,000.
  for (const auto& [beta, scale, samples] :
       {std::tuple{2.5, 1e-9, 63}, {2.5, 1.5, 95}, {25, 1e-9, 1000}}) {
    Planned planned(Variant::plain, Stop::simple, scale);
    planned.setting.scaled.constants.beta = beta;
    detail::TheoremSchedule schedule = planned.schedule();
    schedule.estimate_start();
    Engine engine = detail::Streams{7}.engine(detail::Purpose::start);
    const double y0 = -HandMeans({{0.5}}, 1, engine, static_cast<std::size_t>(samples)).l.lambda;
    const detail::Stage stage = schedule.next(20).value_or(detail::Stage{});
    EXPECT_EQ(planned.monitor.calls.start, samples);
    EXPECT_THAT(entries(stage.stepper->point()), close_to({0.5, y0, 0}));
    EXPECT_THAT((Doubles{stage.stepper->y_range().low, stage.stepper->y_range().high}),
                close_to({y0 - 27.5, y0 + 27.5}));
  }
}

TEST(Stages, CostExactlyWhatWasBudgeted) {
  for (const Variant variant : {Variant::plain, Variant::subgaussian, Variant::rda}) {
    for (const Stop stop : {Stop::simple, Stop::enhanced}) {
      Planned planned(variant, stop);
      planned.options.budget_scale = 2.5 / planned.theorem().steps(4);
      detail::TheoremSchedule schedule = planned.schedule();
      const auto inner = make_inner_solver(planned.line.saddle, variant, 1, planned.monitor);
      schedule.estimate_start();
      std::uint32_t stages = 0;
      while (const std::optional<detail::Stage> stage = schedule.next(20)) {
        ASSERT_EQ(stage->run.streams.outer, stages++);
        ASSERT_EQ(stage->run.steps, 3U);
        planned.monitor.calls += inner(*stage).run.calls;
      }
      EXPECT_EQ(stages, planned.theorem().outer_iterations() + (stop == Stop::enhanced ? 1 : 0));
      EXPECT_EQ(planned.monitor.calls.total(), schedule.total_calls(20));
      EXPECT_FALSE(schedule.unaffordable());
    }
  }
}

TEST(Stages, PsiHatKeepsAsManySamplesAsTheRunHasStepsAndAllOfAScaleAboveOne) {
  Planned planned(Variant::subgaussian);
  planned.setting.scaled.constants.light_tails = {3, 3, 1e4, 3};  // It lengthens T alone.
  const theory::Schedule theorem = planned.theorem();
  const auto samples = [&](double scale) {
    planned.options.budget_scale = scale;
    return planned.schedule().next(20).value_or(detail::Stage{}).value_samples;
  };
  EXPECT_EQ(samples(3), 3 * theorem.value_samples(4));
  EXPECT_EQ(samples(6.5 * theorem.trajectories().values / theorem.steps(4)), 7U);
}

TEST(Stages, OneIsGivenOnlyIfAllItsCallsAreLeft) {
  Planned planned(Variant::plain, Stop::simple, 1e-30);  // One call each for xi, xi' and xi''.
  planned.setting.max_calls = 10;
  planned.monitor.calls.start = 7;
  detail::TheoremSchedule schedule = planned.schedule();
  EXPECT_TRUE(schedule.next(20));
  ++planned.monitor.calls.start;
  EXPECT_FALSE(schedule.next(20));
  EXPECT_EQ(schedule.unaffordable(), 3);
}

TEST(Stages, AlphaZeroIsHalfOfTheSmallerOfAlphaAndItsComplement) {
  Planned planned;
  EXPECT_THAT(planned.schedule().request().alpha0, close_to(0.1));
  planned.options.alpha = 0.7;
  EXPECT_THAT(planned.schedule().request().alpha0, close_to(0.15));
}

}  // namespace lprisk::test
