#include <cmath>

#include <lprisk/lowerbound/bound.hpp>
#include <lprisk/lowerbound/minimax.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

using namespace lowerbound;

// Each interval below fails with at most this probability.
constexpr double kSure = 1 - 1e-6;

Player adaptive_player(Variant variant) {
  return [variant](const Opponent& opponent, std::uint64_t seed) {
    const Options options{.variant = variant, .max_calls = opponent.calls_left(), .seed = seed};
    return solve(opponent, opponent.domain(), opponent.risk(), options).x[0];
  };
}

// The theorem's schedule, scaled so that its bound is about this many calls.
Options scaled_theorem(const HardInstance& instance, Variant variant, Stop stop, double calls) {
  const double eps = instance.error(0) / 2;
  const theory::Schedule theorem(instance.constants(), instance.risk(),
                                 {.eps = eps, .variant = variant, .stop = stop});
  return {.method = Method::paper,
          .variant = variant,
          .stop = stop,
          .eps = eps,
          .budget_scale = calls / theorem.calls(theorem.z_min()),
          .constants = instance.constants()};
}

}  // namespace

TEST(HardInstance, ClosedFormsMatchItsTwoPointLaw) {
  for (const double p : {1.2, 2.0, 3.5}) {
    const Family family{p, 2, 3, 0.7};
    const HardInstance instance(family, -0.1 * family.tau());
    const Doubles probabilities{1 - instance.alpha(), instance.alpha()};
    Doubles g(1);
    for (const double x : {-1.5, 0.2, 1.5}) {
      const Doubles values{instance.answer(x, false, g), instance.answer(x, true, g)};
      const RiskValue value = evaluate(instance.risk(), {values, probabilities});
      EXPECT_NEAR(instance.f(x), value.mean, 1e-13);
      EXPECT_NEAR(instance.g(x), std::pow(value.semideviation, p), 1e-12);
      EXPECT_NEAR(instance.h(x), value.objective, 1e-13);
      EXPECT_NEAR(instance.error(x), value.objective - instance.h(-1.5), 1e-13);
      EXPECT_NEAR(instance.alpha() * g[0], -instance.t(), 1e-15);
    }
  }
}

TEST(HardInstance, IsBuiltForARequestedErrorAndZ) {
  const Target target{.eps = 0.003, .z_star = 0.2, .p = 2.5, .l = 2, .d = 3};
  const HardInstance instance = instance_for(target);
  EXPECT_NEAR(instance.z_star(), 0.2, 1e-13);
  EXPECT_NEAR(theorem8_calls(target) * 2 * instance.alpha(), 1, 1e-12);
  const double calls = minimax_calls(instance, target.eps);
  EXPECT_LE(minimax_error(instance, calls), target.eps);
  EXPECT_GT(minimax_error(instance, calls - 1), target.eps);
}

TEST(HardInstance, RefusesParametersOutOfRange) {
  EXPECT_THAT(refusal([] { return HardInstance({}, 0); }), HasSubstr("0 < |t|"));
  EXPECT_THAT(refusal([] { return HardInstance({}, 0.36); }), HasSubstr("tau / 2 = 0.35"));
  EXPECT_THAT(refusal([] { return HardInstance({.p = 1}, 0.1); }), HasSubstr("p is 1"));
  EXPECT_THAT(refusal([] { return HardInstance({.s0 = -1}, 0.1); }), HasSubstr("s0 is -1"));
  EXPECT_THAT(refusal([] { return instance_for({.eps = 1}); }), HasSubstr("eps is 1"));
  EXPECT_THAT(refusal([] { return instance_for({.p = 100}); }), HasSubstr("eps is 0.01"));
  EXPECT_THAT(refusal([] { return lemma14_calls({}, 0.1); }), HasSubstr("nu is 0.1"));
}

TEST(HardInstance, SpikesComeWithProbabilityAlpha) {
  const HardInstance instance({}, 0.1);
  Engine engine(6);
  Doubles g(1);
  double frequency = 0;
  for (int i = 0; i < 1'000'000; ++i)
    frequency += instance.sample(Doubles{0}, engine, g) > 0 ? 1e-6 : 0;
  EXPECT_NEAR(frequency, instance.alpha(), 0.003);  // Hoeffding: fails with probability 3e-8.
}

TEST(HardInstance, EachVariantSolvesItWithEitherRule) {
  for (const double p : {1.5, 2.0, 3.0}) {
    const Family family{.p = p, .l = std::pow(100, p)};
    const HardInstance instance(family, 0.3 * family.tau());
    for (const Variant variant : {Variant::plain, Variant::subgaussian, Variant::rda}) {
      for (const Stop stop : {Stop::simple, Stop::enhanced}) {
        const Options options =
            scaled_theorem(instance, variant, stop, variant == Variant::rda ? 3e8 : 3e7);
        const Result result = solve(instance, instance.domain(), instance.risk(), options);
        EXPECT_LE(instance.error(result.x[0]), options.eps)
            << "p " << p << ", variant " << int(variant) << ", stop " << int(stop);
      }
    }
  }
}

TEST(Harness, WithoutASpikeAMethodCannotTellTheSignsApart) {
  const HardInstance instance({.s0 = 1}, 1e-9);
  Doubles answers;
  const Player player = [&](const Opponent& opponent, std::uint64_t seed) {
    return answers.emplace_back(adaptive_player(Variant::plain)(opponent, seed));
  };
  const Score score = play(instance, player, {.budget = 2000, .repetitions = 2});
  EXPECT_EQ(answers[0], answers[2]);
  EXPECT_EQ(answers[1], answers[3]);
  EXPECT_GE(score.error, instance.error(0));
}

TEST(Harness, WaitingForASpikeAttainsTheMinimaxErrorHoweverRareSpikesAre) {
  for (const double alpha : {0.2, 1e-4, 1e-12}) {
    const HardInstance instance({}, std::pow(alpha, 0.75) * Family{}.tau());
    const auto budget = static_cast<std::uint64_t>(std::round(1 / alpha));
    const Score score = play(instance, wait_for_spike, {budget, 20'000, 1, kSure});
    const double minimax = minimax_error(instance, static_cast<double>(budget));
    EXPECT_LE(score.low, minimax);
    EXPECT_GE(score.high, minimax);
    EXPECT_LT(score.high - score.low, 0.2 * minimax);
  }
}

TEST(Harness, NoMethodBeatsTheMinimaxError) {
  const HardInstance instance({}, 0.002);
  const auto paper_player = [&](Variant variant) -> Player {
    return [&instance, variant](const Opponent& opponent, std::uint64_t seed) {
      Options options = scaled_theorem(instance, variant, Stop::simple, 1000);
      options.max_calls = opponent.calls_left();
      options.seed = seed;
      return solve(opponent, opponent.domain(), opponent.risk(), options).x[0];
    };
  };
  for (const Player& player : {adaptive_player(Variant::plain), adaptive_player(Variant::rda),
                               paper_player(Variant::plain), paper_player(Variant::subgaussian)}) {
    EXPECT_GE(play(instance, player, {4000, 300, 1, kSure}).high, minimax_error(instance, 4000));
  }
}

TEST(Harness, RefusesAPlayerThatBreaksTheRules) {
  const HardInstance instance({}, 0.1);
  const Player outside = [](const Opponent&, std::uint64_t) { return 0.6; };
  const Player greedy = [](const Opponent& opponent, std::uint64_t) {
    Engine engine;
    Doubles g(1);
    for (int i = 0; i < 11; ++i) opponent.sample(Doubles{0}, engine, g);
    return 0.0;
  };
  EXPECT_THAT(refusal([&] { return play(instance, outside, {}); }), HasSubstr("must lie in X"));
  EXPECT_THAT(refusal([&] { return play(instance, greedy, {.budget = 10}); }), HasSubstr("budget"));
}

TEST(Harness, TheLargestBudgetBringsNoFalseSpike) {
  // A spike in any of these calls has probability below 1e-20.
  const HardInstance instance({}, 1e-31);
  const auto score = [&](std::uint64_t budget) {
    return play(instance, wait_for_spike, {.budget = budget, .repetitions = 2});
  };
  const std::uint64_t largest = std::uint64_t{1} << 63U;
  EXPECT_EQ(score(largest).error, instance.error(0));
  EXPECT_THAT(refusal([&] { return score(largest + 1); }), HasSubstr("at most 2^63"));
}

}  // namespace lprisk::test
