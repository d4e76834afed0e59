#include <lprisk/solver/adaptive/gap/confidence.hpp>
#include <lprisk/solver/adaptive/gap/excess.hpp>
#include <lprisk/solver/adaptive/gap/step_control.hpp>
#include <lprisk/solver/adaptive/gap/taper.hpp>
#include <lprisk/verify/unit/solver/adaptive/gap/by_hand/scripted.hpp>

namespace lprisk::test {

TEST(Confidence, IsStudentsLimitWidenedOnlyByAnUpwardSkew) {
  // Student's quantile has a closed form at 2 degrees of freedom. The deviations are -3, -2 and 5.
  const double t = 0.9 / std::sqrt(2 * 0.05 * 0.95);
  const double error = std::sqrt(19.0 / 3);
  const double skew = 30 / std::pow(38.0 / 3, 1.5) * (2 * t * t + 1) / std::sqrt(108);
  for (const double unit : {1e-200, 1.0, 1e200}) {
    EXPECT_THAT(detail::upper_confidence_bound(Doubles{unit, 2 * unit, 9 * unit}, 0.05),
                close_to(unit * (4 + error * (t + skew))));
  }
  EXPECT_THAT(detail::upper_confidence_bound(Doubles{-1, -2, -9}, 0.05), close_to(error * t - 4));
  EXPECT_EQ(detail::upper_confidence_bound(Doubles{3, 3, 3}, 0.05), 3);
  EXPECT_THAT(detail::alpha_of_attempt(0.6, 3), close_to(0.05));
}

TEST(Taper, WeighsThreeQuartersAlikeAndThenLessAndLess) {
  const auto expect = [](detail::Taper taper, const Doubles& counts, const Doubles& weights) {
    Doubles found_counts, found_weights;
    while (const auto batch = taper.next()) {
      found_counts.push_back(static_cast<double>(batch->count));
      found_weights.push_back(batch->weight);
    }
    EXPECT_EQ(found_counts, counts);
    EXPECT_THAT(found_weights, close_to(weights));
  };
  // The 10 falling samples decay over 20, so one of the 30 even ones weighs 1/50. A batch takes a
  // twelfth of the weight that is left, rounded up.
  expect(
      {40, 0.5, 100}, {5, 4, 4, 4, 3, 3, 3, 2, 2, 2, 2, 2, 2, 2},
      {0.1, 0.08, 0.08, 0.08, 0.06, 0.06, 0.06, 0.04, 0.04, 0.04, 0.036, 0.0324, 0.02916, 0.26244});
  expect({7, 0.01, 4}, {4, 2, 1}, {4.0 / 106, 2.0 / 106, 100.0 / 106});
  // An oracle that wants batches above 256 gets a quarter at a time.
  EXPECT_EQ(detail::Taper(40, 0.5, 256).next().value_or(detail::WeightedBatch{}).count, 5U);
  EXPECT_EQ(detail::Taper(40, 0.5, 257).next().value_or(detail::WeightedBatch{}).count, 13U);
  // Up to half of them fall, if so few even ones are needed.
  for (const auto& [needed, even] : {std::pair{5U, 20U}, {23, 23}, {35, 30}, {99, 30}}) {
    EXPECT_EQ(detail::Taper(40, 1, 1, needed).even_samples(), even);
  }
  // 9 falling samples decay over no fewer than 6.
  EXPECT_THAT(detail::Taper(36, 24, 1).next().value_or(detail::WeightedBatch{}).weight,
              close_to(1.0 / 33));
}

TEST(Excess, IsMeasuredInItsLargest) {
  const Scripted problem;
  for (const double p : {2.0, 3.5}) {
    Answers answers{{0.5, 1.75, 1.5}};
    const detail::BatchExcess e = excess_over(1.25, answers.batch(), p, problem.sampler());
    const double full = (1 + std::pow(0.5, p)) / 3;
    EXPECT_THAT((Doubles{e.top, e.slope_power, e.full_power, e.norm}),
                close_to({0.5, (1 + std::pow(0.5, p - 1)) / 3, full, std::pow(full, 1 / p) / 2}));
    detail::weigh_excess(1.25, answers.batch(), p, 0.5, 7, 0.3);
    EXPECT_THAT(answers.scales, close_to({0.3, 7.3, 0.3 + 7 * std::pow(0.5, p - 1)}));
  }
  for (const double largest : {-3.0, 1e-310}) {
    const detail::BatchExcess e =
        excess_over(0, Answers{{largest, -9, largest}}.batch(), 3, problem.sampler());
    EXPECT_THAT((Doubles{e.mean, e.top, e.slope_power, e.norm}),
                close_to({(2 * largest - 9) / 3, 0, 0, 0}));
  }
}

TEST(Excess, TheMeanDirectionIsScaledAndBadAnswersAreBlamed) {
  const Scripted problem;
  Doubles first{1, 2}, second{3, -5}, mean{9, 9};
  Answers answers{{0, HUGE_VAL}, {4, 6}};
  const auto average = [&] { mean_direction(answers.batch(), problem.sampler(), mean); };
  EXPECT_THAT(refusal<OracleError>(average), HasSubstr("did not set the directions"));
  answers.directions = {first.data(), second.data()};
  average();
  EXPECT_EQ(mean, (Doubles{11, -11}));
  first[0] = HUGE_VAL;
  EXPECT_THAT(refusal<OracleError>(average), HasSubstr("returned a subgradient with inf"));
  EXPECT_THAT(
      refusal<OracleError>([&] { return excess_over(0, answers.batch(), 2, problem.sampler()); }),
      HasSubstr("returned the value inf"));
}

TEST(Excess, NormsJoinWithoutOverflow) {
  EXPECT_THAT(detail::join_norms(0.3, 0.2, 5, 0.7, 3), close_to(std::cbrt(0.0024 + 1.715)));
  EXPECT_THAT(detail::join_norms(0.3, 1e-200, 8, 1e200, 3), close_to(2e200));
  EXPECT_THAT(detail::join_norms(8, 1e200, 0.3, 1e-200, 3), close_to(2e200));
  EXPECT_EQ(detail::join_norms(1, 0, 1, 0, 3), 0);
}

TEST(StepControl, MovesTheStepTowardsTheWantedResponse) {
  // A step of 3 pushes a point at distance 6 by 12, so the wanted answer is 30.
  const auto after = [](double distance, double answer) {
    detail::StepControl control(3, 0);
    control.observe(0.25, distance, answer);
    EXPECT_EQ(control.step(), 3);
    control.observe(0.25, distance, answer);
    control.observe(0.25, 50, 0);  // It begins the next sum.
    return control.step();
  };
  EXPECT_THAT(
      (Doubles{after(6, 30), after(6, 15), after(6, 0), after(6, 300), after(6, -90), after(0, 1)}),
      close_to({3, 3 * std::sqrt(2), 6, 0.75, 3 * std::exp2(0.1), 3}));
  detail::StepControl control(3, 0);
  control.observe(0.5, 6, 60);
  control.observe(0.5, 6, 30);
  EXPECT_THAT(control.step(), close_to(1.5 * std::sqrt(2)));
  for (int i = 0; i < 20; ++i) control.observe(0.5, 1, 0);
  EXPECT_EQ(control.step(), 3000);
}

TEST(StepControl, DoesNotShrinkOnANegligibleAnswer) {
  for (const double negligible : {60.0, 61.0}) {
    detail::StepControl control(3, negligible);
    control.observe(0.75, 6, 60);
    EXPECT_EQ(control.step(), negligible == 60 ? 1.5 : 3);
  }
}

TEST(StepControl, HalvesAtOnceOnAnAnswerThatReversesThePushAndIsEightTimesTheUsual) {
  const auto after = [](double negligible, double distance, double answer) {
    detail::StepControl control(3, negligible);
    control.observe(0.75, 6, 30);
    control.observe(0.25, distance, answer);
    return control.step();
  };
  EXPECT_EQ((Doubles{after(0, 6, 240), after(0, 6, 241), after(40, 6, 320), after(40, 6, 321)}),
            (Doubles{3, 1.5, 3, 1.5}));
  EXPECT_EQ((Doubles{after(0, 15, 300), after(0, 15, 301)}), (Doubles{3, 1.5}));
}

}  // namespace lprisk::test
