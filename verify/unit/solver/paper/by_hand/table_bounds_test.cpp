// A table's constants against hand computations. That they are valid is tested elsewhere; this
// shows that they are no larger than the method gives.
#include <lprisk/solver/paper/table_constants.hpp>
#include <lprisk/solver/subgaussian/light_tail_scale.hpp>
#include <lprisk/verify/unit/close_to.hpp>

namespace lprisk::test {
namespace {

// The most that each can be on X, for rows of probability 1/2, 1/4 and 1/4.
struct RowsByHand {
  Doubles excess, deviation, gradient, noise;
  double mean_gradient, unit;
};

void expect_constants(const Scenarios& table, const Box& box, const RowsByHand& rows) {
  const double p = 3.5;
  const auto norm = [&](const Doubles& z, double order) {
    const double sum = 2 * std::pow(z[0], order) + std::pow(z[1], order) + std::pow(z[2], order);
    return std::pow(sum / 4, 1 / order) / rows.unit;
  };
  const auto tail = [&](const Doubles& z, double order) {
    return detail::light_tail_scale({z, table.probabilities()}, order) / rows.unit;
  };
  Doubles g = rows.noise;  // |G'|, times the unit
  for (std::size_t i = 0; i < 3; ++i) g[i] *= p * std::pow(rows.excess[i] / rows.unit, p - 1);

  const auto [k, unit] = detail::derive_constants(table, box, p);
  const theory::LightTails tails = k.light_tails.value_or(theory::LightTails{});
  EXPECT_THAT(
      (Doubles{unit, k.lf, k.dx, k.dv2, k.sigma_f, k.beta, k.mf, k.lg}),
      close_to({rows.unit, rows.mean_gradient / rows.unit, 2.5, 0.78125, norm(rows.noise, 2),
                norm(rows.deviation, 2), norm(rows.excess, 7), norm(g, 2)}));
  EXPECT_THAT(
      (Doubles{tails.sigma1, tails.sigma2, tails.sigma3, tails.sigma4}),
      close_to({tail(rows.gradient, 2), tail(rows.deviation, 2), tail(g, 2), tail(rows.excess, 7)},
               1e-8));
}

}  // namespace

TEST(TableBounds, OfALinearLossAreAttained) {
  const Scenarios table(1, {-1, 2, 7}, {}, {}, {2, 1, 1});  // Less its mean: -2.75, 0.25, 5.25.
  const Doubles noise{2.75, 0.25, 5.25};
  expect_constants(table, Box(1, -0.5, 2),
                   {{1.375, 0.5, 10.5}, {5.5, 0.5, 10.5}, {1, 2, 7}, noise, 1.75, 4.375});
  expect_constants(table, Box(1, 1.5, 4), {{0, 1, 21}, {11, 1, 21}, {1, 2, 7}, noise, 1.75, 4.375});
}

TEST(TableBounds, OfAConvexLossComeFromTheRangeOfEachRow) {
  // The losses range over [0.25, 1], [16, 81] and [0, 42.25], so the mean over [4.125, 31.3125].
  expect_constants(Scenarios(1, {0.2, -2, 3}, {Loss::Kind::squared}, {-0.6, 5, 5}, {2, 1, 1}),
                   Box(1, -0.5, 2),
                   {{0, 76.875, 38.125},
                    {31.0625, 76.875, 38.125},
                    {0.4, 36, 39},
                    {19.35, 54.95, 57.95},
                    18.95,
                    47.375});
}

TEST(TableBounds, AFlatMeanTakesItsUnitFromTheNoiseAndALargePowerIsCapped) {
  const Box box(1, 0, 1);
  EXPECT_EQ(detail::derive_constants(Scenarios(1, {0, 0}), box, 2).unit, 1);
  const auto [k, unit] = detail::derive_constants(Scenarios(1, {-6, 6}), box, 500);
  EXPECT_THAT(unit, close_to(0.2));
  EXPECT_THAT(k.lg, close_to(500 * 1e200 * 30 / std::sqrt(2)));
}

}  // namespace lprisk::test
