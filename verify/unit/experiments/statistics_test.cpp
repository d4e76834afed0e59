#include <cmath>

#include <gtest/gtest.h>

#include <lprisk/experiments/runner/claim.hpp>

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

TEST(Claims, AMissFailsOnlyBeyondChance) {
  EXPECT_EQ(claim_near("", {4.3, 0.05, 100}, 4, 0.1).verdict, Verdict::holds);
  EXPECT_EQ(claim_near("", {4.6, 0.05, 100}, 4, 0.1).verdict, Verdict::unclear);
  EXPECT_EQ(claim_near("", {5.4, 0.05, 100}, 4, 0.1).verdict, Verdict::fails);
  EXPECT_EQ(claim_near("", {3.5}, 4, 0.1).verdict, Verdict::fails);
  EXPECT_EQ(claim_all("", 2, 3).verdict, Verdict::fails);
  EXPECT_EQ(claim_all("", 0, 0).verdict, Verdict::fails);
}

}  // namespace
}  // namespace lprisk::experiments
