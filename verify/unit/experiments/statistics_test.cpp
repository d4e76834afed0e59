#include <cmath>

#include <gtest/gtest.h>

#include <lprisk/experiments/runner/statistics.hpp>

namespace lprisk::experiments {
namespace {

TEST(Statistics, AnIntervalFollowsStudentsTable) {
  const Measurement mean = geometric_mean({std::exp(1), std::exp(2), std::exp(3)});
  EXPECT_NEAR(std::log(mean.low()), 2 - 4.3027 / std::sqrt(3), 1e-4);
  EXPECT_NEAR(std::log(mean.high()), 2 + 4.3027 / std::sqrt(3), 1e-4);
}

TEST(Statistics, AgreementIsWelchsTest) {
  // Equal errors from 6 runs each have 10 degrees of freedom, whose 1% point is 3.1693.
  EXPECT_NEAR(agreement({std::exp(0.31693 * std::sqrt(2)), 0.1, 6}, {1, 0.1, 6}), 0.01, 1e-5);
  EXPECT_EQ(agreement({1}, {1.00001}), 1);
  EXPECT_EQ(agreement({1}, {1.001}), 0);
}

TEST(Statistics, AnExponentAndItsErrorComeFromThePoints) {
  Frame points;
  for (const double log_eps : {0, -1, -2}) {
    points.push_back(Measurement{7 * std::exp(-4 * log_eps), 0.2, 11}.fields("calls").with(
        {{"eps", std::exp(log_eps)}}));
  }
  // The slope is half the difference of the two ends.
  const Measurement exponent = decay_exponent(points, "eps");
  EXPECT_NEAR(exponent.value, 4, 1e-6);
  EXPECT_NEAR(exponent.value * exponent.log_se, 0.2 / std::sqrt(2), 1e-6);
}

TEST(Statistics, ABoundSurvivesATableAndARatio) {
  const Measurement cap{.value = 1e6, .bound = Bound::lower};
  const Row row = cap.fields("calls");
  EXPECT_FALSE(row.has("calls"));
  EXPECT_EQ(Measurement::read(row, "calls").low(), 1e6);
  EXPECT_EQ(Measurement::read(row, "calls").high(), HUGE_VAL);
  EXPECT_EQ(ratio(cap, {1e3}).bound, Bound::lower);
  EXPECT_EQ(ratio({1e3}, cap).low(), 0);
  EXPECT_DOUBLE_EQ(ratio({1e3}, cap).high(), 1e-3);
}

TEST(Statistics, ABoundDisagreesOnlyWithWhatIsFarShortOfIt) {
  const Measurement cap{.value = 1e6, .bound = Bound::lower};
  EXPECT_EQ(agreement(cap, {5e6, 0.1, 30}), 1);
  EXPECT_EQ(agreement(cap, {.value = 10, .bound = Bound::lower}), 1);
  EXPECT_GT(agreement(cap, {9e5, 0.1, 30}), 0.5);
  EXPECT_LT(agreement(cap, {1e4, 0.1, 30}), 1e-9);
}

TEST(Statistics, AnUnseenEventFollowsTheRuleOfThree) {
  EXPECT_NEAR(frequency(0, 3e4).high(), 1e-4, 1e-6);
  EXPECT_EQ(frequency(0, 3e4).low(), 0);
  EXPECT_NEAR(frequency(100, 1e6).log_se, 0.1, 1e-4);
}

}  // namespace
}  // namespace lprisk::experiments
