// The bound must hold whatever the guess. The solver's own guesses are nearly admissible, so only a
// direct test shows that the guards work.
#include <lprisk/verify/unit/solver/exact/duality/by_definition.hpp>

namespace lprisk::test {
namespace {

Doubles admitted(const Risk& risk, const Doubles& zeta) {
  return bound_from(LineTable{Kind::linear, risk}.instance, zeta, {}).zeta;
}

// The slope nearest to s among those that the loss has.
double nearest_slope(Kind kind, double s, double b) {
  if (kind == Kind::squared) return s;
  if (kind == Kind::absolute) return std::clamp(s, -1.0, 1.0);
  if (kind == Kind::huber) return std::clamp(s, -0.7, 0.7);
  if (kind == Kind::newsvendor) return std::clamp(s, -2.5, 1.5);
  return b > 0 ? std::clamp(s, -1.0, 0.0) : std::clamp(s, 0.0, 1.0);
}

}  // namespace

TEST(Guesses, ZetaIsScaledBackAsSoonAsItsNormPassesC) {
  // p = 4, so q = 4/3, and (8, 0, 0, 0, 0) has the norm (16 / 8)^(3/4).
  const double edge = 0.6 * 8 / std::pow(2, 0.75);
  for (const double times : {0.5, 0.999, 1.001, 1.9, 1e200}) {
    EXPECT_THAT(admitted({4, 0.6}, {times * edge, -3, NAN, 0, 9}),
                close_to({std::min(times, 1.0) * edge, 0, 0, 0, 0}));
  }
}

TEST(Guesses, AtOrderOneEachEntryOfZetaIsCappedAtC) {
  EXPECT_EQ(admitted({1, 0.6}, {0.2, 0.9, 50, -1, 0.5}), (Doubles{0.2, 0.6, 0.6, 0, 0}));
}

TEST(Guesses, NoneGivesABoundAboveTheOptimum) {
  Engine engine(8);
  const auto check = [&](const LineTable& line) {
    const double optimum = least_value([&](double x) { return line.h(x); }, -0.5, 1.5);
    for (int trial = 0; trial < 100; ++trial) {
      const double size = std::pow(10, uniform(engine, -1, 1.5));
      const Doubles zeta = uniform_vector(engine, 5, size);
      ASSERT_LE(bound_from(line.instance, zeta, uniform_vector(engine, 5, size)).value,
                optimum + 1e-12);
    }
  };
  for (const double p : {1.0, 1.5, 4.0}) {
    for (const Measure& measure : kMeasures) check({Kind::linear, {p, 0.6}, measure});
    for (const Kind kind : kCurvedLosses) check({kind, {p, 0.6}});
  }
}

TEST(Guesses, TheLinearBoundIsTheLeastReweightedMean) {
  // E zeta = 0.2.
  const Doubles zeta{0.3, 0, 0.25, 0.3, 0};
  for (const Measure& measure : kMeasures) {
    const LineTable line{Kind::linear, {4, 0.6}, measure};
    const double shift = (measure.with_mean ? 1 : 0) - (measure.threshold ? 0 : 0.2);
    const double slope =
        line.expected([&](std::size_t i) { return (shift + zeta[i]) * line.a[i]; });
    EXPECT_THAT(
        bound_from(line.instance, zeta, {}).value,
        close_to(std::min(-0.5 * slope, 1.5 * slope) - 0.2 * measure.threshold.value_or(0)));
  }
}

TEST(Guesses, EachLossGivesItsTangentOfTheNearestSlope) {
  Engine engine(9);
  const Doubles zeta{0.3, 0, 0.25, 0.3, 0};  // Its mean is 0.2.
  for (const Kind kind : kCurvedLosses) {
    const LineTable line{kind, {4, 0.6}};
    for (int trial = 0; trial < 20; ++trial) {
      const Doubles pulls = uniform_vector(engine, 5, trial < 10 ? 1 : 4);
      const auto mean_tangent = [&](double x) {
        return line.expected([&](std::size_t i) {
          const double w = 0.8 + zeta[i];
          const double s = nearest_slope(kind, pulls[i] / w, line.b[i]);
          const auto above = [&](double u) { return line.loss.value(u, line.b[i]) - s * u; };
          return w * (s * line.a[i] * x + least_value(above, -40, 40));
        });
      };
      ASSERT_NEAR(bound_from(line.instance, zeta, pulls).value,
                  std::min(mean_tangent(-0.5), mean_tangent(1.5)), 1e-11);
    }
  }
}

TEST(Guesses, APullOnARowOfNoWeightIsIgnored) {
  // With zeta = c = 1 the impossible row has w = 0. Slopes of 0 prove that a square is at least 0.
  const LineTable line{Kind::squared, {1, 1}};
  EXPECT_EQ(bound_from(line.instance, Doubles(5, 1), Doubles{0, 0, 0, 0, 3}).value, 0);
}

TEST(Guesses, OneThatOverflowsProvesNothing) {
  const LineTable line{Kind::squared, {2, 1}};
  for (const double pull : {1e200, double{NAN}}) {
    EXPECT_EQ(bound_from(line.instance, Doubles(5), Doubles(5, pull)).value,
              std::numeric_limits<double>::lowest());
  }
}

}  // namespace lprisk::test
