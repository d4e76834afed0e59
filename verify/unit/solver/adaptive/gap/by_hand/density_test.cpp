#include <lprisk/solver/adaptive/gap/density.hpp>
#include <lprisk/verify/unit/solver/adaptive/gap/by_hand/scripted.hpp>

namespace lprisk::test {
namespace {

// The densities that a batch of these losses gets.
Doubles densities(detail::Density& density, double weight, double left, const Doubles& losses) {
  static const Scripted problem;
  Answers answers{losses};
  density.apply({losses.size(), weight, left}, answers.batch(), problem.sampler());
  return answers.scales;
}

// At p = 4 and c = 0.6, the zeta with which one loss of this weight uses so much of the room.
double zeta_using(double room, double weight) { return 0.6 * std::pow(room / weight, 0.75); }

}  // namespace

TEST(Density, KeepsItsThreeRulesHoweverPoorItsStart) {
  Engine engine(2);
  for (int trial = 0; trial < 60; ++trial) {
    const Risk risk{uniform(engine, 1.1, 6), uniform(engine, 0.1, 1)};
    detail::Density density(risk, {uniform(engine, -9, 9), uniform(engine, 0, 2), uniform(engine)});
    detail::Taper taper(8 + engine() % 60, uniform(engine, 0.5, 9), 5);
    double mass = 0, room = 0, loss = 0;
    while (const auto batch = taper.next()) {
      // Had no loss passed the threshold, each would have got lambda alone.
      detail::Density twin = density;
      const double lambda = densities(twin, batch->weight, batch->left, {-1e9})[0];
      ASSERT_GE(lambda, 0);
      const Doubles losses = uniform_vector(engine, batch->count, 3);
      const Doubles d = densities(density, batch->weight, batch->left, losses);
      const double w = batch->weight / static_cast<double>(batch->count);
      for (std::size_t i = 0; i < d.size(); ++i) {
        ASSERT_GE(d[i], lambda);
        mass += w * d[i];
        room += w * std::pow((d[i] - lambda) / risk.c, risk.p / (risk.p - 1));
        loss += w * d[i] * losses[i];
      }
    }
    ASSERT_NEAR(mass, 1, 1e-13);
    ASSERT_LE(room, 1 + 1e-12);
    ASSERT_NEAR(density.weighted_loss(), loss, 1e-12);
  }
}

TEST(Density, GivesABatchItsLikelyShareOfTheRoom) {
  // The running fourth moment goes from 81 towards the batch's 648, at twice the batch's share.
  detail::Density density({4, 0.6}, {10, 3, 0.3});
  const double taken = 0.2 * 648 / (0.2 * 648 + 0.8 * 307.8);
  const double zeta = zeta_using(taken, 0.1);
  EXPECT_THAT(densities(density, 0.2, 1, {6, 16}), close_to({0.7, 0.7 + zeta}));

  // The mean is now 10.4, so this batch's moment is 8. The rate stops at a half.
  const double lambda = (0.86 - zeta / 10) / 0.4 - 1 - (0.18 + zeta / 5);
  const double next = std::pow(1 - taken, 3) / 0.64 * 0.3 * 8 / (0.3 * 8 + 0.5 * 157.9);
  EXPECT_THAT(densities(density, 0.3, 0.8, {9, 12.4}),
              close_to({lambda, lambda + zeta_using(next, 0.15)}));
}

TEST(Density, SpendsFasterWhenRoomIsPlentifulAndHoldsBackWhenMassIsShort) {
  detail::Density density({4, 0.6}, {10, 0, 0});
  EXPECT_EQ(densities(density, 0.5, 1, {10, 10}), (Doubles{1, 1}));
  const double taken = 2.25 * 0.1 / (0.1 + 0.4 * 0.4);
  const double zeta = zeta_using(taken, 0.05);
  EXPECT_THAT(densities(density, 0.1, 0.5, {10, 16}), close_to({1, 1 + zeta}));

  const double thrift = (0.4 - zeta / 20) / 0.2;
  const double next = std::pow(1 - taken, 3) / 0.16 * 0.1 / (0.1 + 0.3 * 0.7);
  EXPECT_THAT(densities(density, 0.1, 0.4, {10, 17.2}),
              close_to({0, thrift * zeta_using(next, 0.05)}));
}

TEST(Density, MovesItsThresholdOnlyAsFarAsABatchOfFourOrMoreDemands) {
  // With 9 losses, chance explains two thirds of their range, or of the usual range if that is
  // more. The threshold y shows in the semideviation, whose fourth power takes 0.4 of the batch's.
  const auto expect = [](const detail::LossProfile& start, const Doubles& losses, double y,
                         double range) {
    detail::Density density({4, 0.6}, start);
    densities(density, 0.2, 1, losses);
    const detail::LossProfile& recent = density.recent();
    EXPECT_THAT((Doubles{recent.semideviation, recent.mean, recent.range}),
                close_to({std::pow(0.4, 0.25) * theory::upper_norm({losses}, y, 4),
                          0.6 * start.mean + 0.4 * theory::mean({losses}), range}));
  };
  const Doubles nine{29, 20, 20, 20, 20, 20, 20, 20, 20};
  expect({17}, nine, 17, 3.6);
  expect({5}, nine, 15, 3.6);
  expect({50}, nine, 27, 3.6);
  expect({5, 0, 0, 14}, nine, 13, 12);
  expect({5}, {24, 20, 20, 20}, 17, 1.6);
  expect({5}, {24, 20, 20}, 5, 0);
  // Equal losses have no excess, however their mean is rounded.
  for (int k = 1; k <= 20; ++k) expect({-1e9}, Doubles(7, -100'000.1 * k), 0, 0);
}

}  // namespace lprisk::test
