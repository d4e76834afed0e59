#include <cmath>

#include <lprisk/verify/unit/close_to.hpp>

namespace lprisk::test {

TEST(RiskMeasure, MatchesAHandComputation) {
  // The mean is 1, and only the value 4 lies above it: (0.25 * 3^2)^(1/2) = 1.5.
  const RiskValue value = evaluate({2, 0.5}, {Doubles{0, 4}, Doubles{0.75, 0.25}});
  EXPECT_DOUBLE_EQ(value.mean, 1);
  EXPECT_DOUBLE_EQ(value.semideviation, 1.5);
  EXPECT_DOUBLE_EQ(value.objective, 1.75);
}

TEST(RiskMeasure, DoesNotOverflowAtLargeOrders) {
  EXPECT_NEAR(evaluate({500, 1}, {Doubles{-1e200, 1e200}}).semideviation / 1e200,
              std::pow(0.5, 1.0 / 500), 1e-14);
}

TEST(RiskMeasure, IgnoresImpossibleValuesAndGivesAConstantNoRisk) {
  EXPECT_EQ(evaluate({3, 1}, {Doubles{0.1, 0.1, 1e9}, Doubles{0.3, 0.7, 0}}).semideviation, 0);
}

TEST(RiskMeasure, RefusesWhatIsNotALaw) {
  EXPECT_THAT(refusal([] {
                return evaluate({}, {Doubles{1, 2}, Doubles{0.5, 0.6}});
              }),
              HasSubstr("sum of the probabilities is 1.1"));
  EXPECT_THAT(refusal([] { return evaluate({}, {Doubles{1, NAN}}); }), HasSubstr("finite"));
  EXPECT_THAT(refusal([] { return evaluate({0.5, 1}, {Doubles{1}}); }), HasSubstr("p is 0.5"));
}

TEST(RiskMeasure, RefusesWhatWouldGiveNaN) {
  EXPECT_THAT(refusal([] {
                return evaluate({}, {Doubles{-1.7e308, 1.7e308, 1.7e308}});
              }),
              HasSubstr("too far apart"));
  EXPECT_THAT(refusal([] {
                return evaluate(hedge(), Doubles{1, 0}, {}, {.threshold = NAN});
              }),
              HasSubstr("threshold is nan"));
}

TEST(RiskMeasure, AcceptsItsRangeUpToTheEdgesAndNoFurther) {
  const auto message = [](const Risk& risk, const Doubles& values, const Doubles& probabilities) {
    return refusal([&] { return evaluate(risk, {values, probabilities}); });
  };
  EXPECT_EQ(evaluate({1, 1}, {Doubles{0, 4}}).objective, 3);
  EXPECT_NEAR(evaluate({1, 1}, {Doubles{0, 4}, Doubles{0.5, 0.5 + 0.9e-9}}).objective, 3, 1e-7);
  EXPECT_THAT(message({}, {0, 4}, {0.5, 0.5 + 1.1e-9}), HasSubstr("sum of the probabilities"));
  EXPECT_THAT(message({}, {0, 4}, {1.5, -0.5}), HasSubstr("a probability is -0.5"));
  EXPECT_THAT(message({}, {0, 4}, {1}), HasSubstr("the number of probabilities is 1"));
  EXPECT_THAT(message({}, {}, {}), HasSubstr("the number of values is 0"));
  EXPECT_THAT(message({}, {0, INFINITY}, {}), HasSubstr("a value of the law is inf"));
  EXPECT_THAT(message({INFINITY, 1}, {1}, {}), HasSubstr("p is inf"));
  EXPECT_THAT(message({2, 0}, {1}, {}), HasSubstr("c is 0,"));
  EXPECT_THAT(message({2, 1.01}, {1}, {}), HasSubstr("c is 1.01"));
}

TEST(RiskMeasure, ReachesTheEndsOfTheDoubles) {
  // The mean is 1.2e308, and the semideviation of so high an order nearly 0.59e308.
  const auto risk_of = [](double sign) {
    return evaluate({1e3, 1}, {Doubles{sign * 0.61e308, sign * 1.79e308}}).objective;
  };
  EXPECT_THAT(risk_of(1), close_to(1.79e308, 1e-3));
  EXPECT_THAT(risk_of(-1), close_to(-0.61e308, 1e-3));
}

TEST(RiskMeasure, TheMeanOfAConstantIsExact) {
  for (std::size_t n = 1; n <= 50; ++n) EXPECT_EQ(theory::mean({Doubles(n, 0.1)}), 0.1) << n;
}

TEST(RiskMeasure, TheNormIsScaledByTheLargestPossibleExcess) {
  // Scaled by anything else, a power of 2,000 would leave the doubles.
  const Doubles values{10.25, 9.5, 1e9};
  const Doubles probabilities{0.25, 0.75, 0};
  EXPECT_THAT(theory::upper_norm({values, probabilities}, 10, 2000),
              close_to(0.25 * std::pow(0.25, 1.0 / 2000)));
  EXPECT_EQ(theory::upper_norm({values, probabilities}, 10.25, 3), 0);
}

TEST(WorstCaseDensity, MatchesAHandComputation) {
  // The mean is 2 and the excesses are 0.5 and 5.5, so s^p = 0.25 (0.5^p + 5.5^p).
  const Doubles values{7.5, -2, 2, 100, 2.5};
  const Doubles probabilities{0.25, 0.375, 0.125, 0, 0.25};
  for (const double p : {1.0, 3.5}) {
    const double s = std::pow(0.25 * (std::pow(0.5, p) + std::pow(5.5, p)), 1 / p);
    const double low = 0.6 * std::pow(0.5 / s, p - 1);
    const double high = 0.6 * std::pow(5.5 / s, p - 1);
    const double rest = 1 - (low + high) / 4;
    EXPECT_THAT(theory::worst_case_density({p, 0.6}, {values, probabilities}),
                close_to({rest + high, rest, rest, rest, rest + low}));
  }
}

}  // namespace lprisk::test
