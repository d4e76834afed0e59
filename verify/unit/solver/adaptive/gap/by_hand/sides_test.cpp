// The probe, and U and L as docs/gap-bound.md defines them.
#include <lprisk/solver/adaptive/gap/probe.hpp>
#include <lprisk/solver/adaptive/gap/step_control.hpp>
#include <lprisk/solver/adaptive/gap/upper.hpp>
#include <lprisk/verify/unit/solver/adaptive/gap/by_hand/scripted.hpp>

namespace lprisk::test {
namespace {

// The losses are -10 + swing and -10 - swing in turn, and are off by `drift` when repeated.
// The plane's range over X is 21, and F is rounded like 10 + 3 * 0.4 + 4 * 0.7 = 14.
detail::Probe probed(double swing, double drift = 0) {
  Scripted problem;
  problem.loss = [&](ConstVector, Engine&, Vector g) {
    g[0] = 3, g[1] = -4;
    return (problem.calls % 2 == 0 ? swing - 10 : -swing - 10) *
           (problem.calls > 16 ? 1 + drift : 1);
  };
  detail::Sampler first = problem.sampler(), second = first;
  const detail::Probe probe = probe_at(problem.saddle, problem.x, first, second);
  EXPECT_EQ(problem.calls, 32U);
  return probe;
}

// L from its definition. Each point is the prox step from x along the slope so far, over the weight
// that is left.
detail::LowerSums lower_by_definition(const Scripted& problem, detail::Steering& steering,
                                      detail::Taper taper, Engine engine) {
  const Doubles& x = problem.x;
  detail::Density density(problem.risk, steering.profile);
  const double negligible = 32 * std::max(steering.least_spread, steering.profile.semideviation) /
                            static_cast<double>(taper.even_samples());
  detail::StepControl control(steering.step, negligible);
  Doubles slope(2), at(2), g(2);
  double at_x = 0;  // The summed plane there.
  while (const auto batch = taper.next()) {
    problem.box.prox(x, slope, control.step() / batch->left, at);
    const auto n = static_cast<double>(batch->count);
    Answers answers{Doubles(batch->count)};
    std::vector<Doubles> gradients(batch->count, g);
    for (std::size_t i = 0; i < batch->count; ++i)
      answers.losses[i] = bowl(at, engine, gradients[i]);
    density.apply(*batch, answers.batch(), problem.sampler());
    Doubles mean(2);
    for (std::size_t i = 0; i < batch->count; ++i) {
      for (const std::size_t j : {0U, 1U}) mean[j] += answers.scales[i] * gradients[i][j] / n;
    }
    const double rise = mean[0] * (at[0] - x[0]) + mean[1] * (at[1] - x[1]);
    at_x -= batch->weight * rise;
    for (const std::size_t j : {0U, 1U}) slope[j] += batch->weight * mean[j];

    const double spread = std::max(steering.least_spread, density.recent().semideviation);
    if (control.step() == 0) {
      control = detail::StepControl(8 * spread / n / std::pow(std::hypot(mean[0], mean[1]), 2),
                                    negligible);
    } else {
      control.observe(batch->share(), std::hypot(at[0] - x[0], at[1] - x[1]), rise);
    }
    if (batch->left >= 0.1) steering.profile = density.recent(), steering.step = control.step();
  }
  double tilt = 0;
  for (const std::size_t j : {0U, 1U}) tilt += slope[j] * (x[j] - (slope[j] > 0 ? -1 : 2));
  if (tilt < -at_x / 2) steering.step = std::min(control.first(), steering.step);
  return {density.weighted_loss() + at_x - tilt, tilt - at_x, tilt};
}

}  // namespace

TEST(Probe, SizesTheSteeringAndTheDepthByTheSpreadAndTheWidth) {
  const double s = 2 / std::pow(2, 0.25);
  const detail::Probe probe = probed(2);
  const detail::LossProfile& profile = probe.steering.profile;
  EXPECT_THAT((Doubles{profile.mean, profile.semideviation, profile.mean_zeta,
                       probe.steering.least_spread, probe.width}),
              close_to({-10, s, 0.3, 1.4e-9, 21 / s}));
  EXPECT_THAT((Doubles{probed(100).width, probed(0).width}), close_to({1, 1e5}));
  EXPECT_THAT((Doubles{probe.depth(1), probe.depth(700), probe.depth(UINT64_MAX)}),
              close_to({2, std::log(147 / s), 32}));
  // A semideviation of 1.4e-13, from a swing of 1.66e-13, is taken for rounding.
  EXPECT_THAT(probed(1.6e-13).steering.least_spread, close_to(2.1e-4));
  EXPECT_THAT(probed(1.72e-13).steering.least_spread, close_to(1.4e-9));
}

TEST(Probe, ALossOfZeroHasTheLeastWidth) {
  Scripted problem;
  problem.loss = [](ConstVector, Engine&, Vector) { return 0.0; };
  detail::Sampler first = problem.sampler(), second = first;
  EXPECT_EQ(probe_at(problem.saddle, problem.x, first, second).width, 1);
}

TEST(Probe, AllowsAReplayItsRoundingAndRefusesALossThatIsNotFinite) {
  EXPECT_TRUE(probed(2, 0.9e-12).replays);
  EXPECT_FALSE(probed(2, 1.1e-12).replays);
  EXPECT_THAT(refusal<OracleError>([] { return probed(NAN); }), HasSubstr("returned the value"));
}

TEST(UpperSide, SteersItsThresholdsAndPaysForASurplus) {
  // Each loss weighs a third. After 16 and 4, the thresholds 10, 16 and -2 leave a surplus of -2.
  const auto sums = [](double third, bool interrupted = false) {
    Scripted problem;
    problem.interrupt = interrupted;
    problem.loss = [&](ConstVector, Engine&, Vector) {
      return Doubles{16, 4, third}[problem.calls - 1];
    };
    detail::Sampler sampler = problem.sampler();
    const detail::UpperSums u = sample_upper(problem.x, 10, 4, {3, 1, 1}, sampler, problem.watch);
    return Doubles{u.level, 3 * std::pow(u.norm, 4)};
  };
  EXPECT_THAT(sums(13), close_to({8 + 3, 1296 + 50625}));
  EXPECT_THAT(sums(-5), close_to({8, 1296}));
  EXPECT_THAT(sums(13, true), close_to({12, 1296}));
}

TEST(UpperSide, IsPhiOfTheLifting) {
  const theory::Lifting lifting({4, 0.6});
  const detail::UpperSums sums{7, 3};
  EXPECT_THAT(sums.value(lifting.risk(), 5),
              close_to(lifting.phi({Doubles{10}}, 7, lifting.optimal_z(5))));
  EXPECT_EQ(sums.value(lifting.risk(), 0), 7);
}

TEST(LowerSide, IsTheLeastValueOfTheSummedPlanes) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    Scripted problem;
    const detail::Taper taper(40 + 16 * seed, 6, 3);
    detail::Steering steering{{0.1, 0.05, 0.3}, seed % 2 == 0 ? 0.3 : 0, seed % 3 == 0 ? 0.7 : 0};
    detail::Steering expected = steering;
    detail::Sampler sampler = problem.sampler(Engine(seed));
    const detail::LowerSums sums = sample_lower(problem.saddle, problem.prox, problem.x, steering,
                                                taper, sampler, problem.watch);
    const detail::LowerSums truth = lower_by_definition(problem, expected, taper, Engine(seed));
    ASSERT_THAT((Doubles{sums.value, sums.slack, sums.tilt}),
                Pointwise(DoubleNear(1e-9), {truth.value, truth.slack, truth.tilt}));
    ASSERT_THAT((Doubles{steering.profile.mean, steering.step}),
                close_to({expected.profile.mean, expected.step}, 1e-8));
  }
}

TEST(LowerSide, StaysAtXWhileThereIsNoDirectionAndHeedsAnInterrupt) {
  for (const bool interrupted : {false, true}) {
    Scripted problem;
    problem.interrupt = interrupted;
    problem.loss = [](ConstVector, Engine&, Vector) { return 7.0; };
    detail::Steering steering{{7, 0, 0}, 1};
    detail::Sampler sampler = problem.sampler();
    EXPECT_EQ(sample_lower(problem.saddle, problem.prox, problem.x, steering, {9, 1, 1}, sampler,
                           problem.watch)
                  .value,
              7);
    EXPECT_EQ(steering.step, 0);
    EXPECT_EQ(problem.calls, interrupted ? 1U : 9U);
  }
}

}  // namespace lprisk::test
