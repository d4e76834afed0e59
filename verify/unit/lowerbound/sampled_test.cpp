// Whole methods on the hard instances, and frequencies over many calls.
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

TEST(SampledInstance, SpikesComeWithProbabilityAlpha) {
  const HardInstance instance({}, 0.1);
  Engine engine(6);
  Doubles g(1);
  double frequency = 0;
  for (int i = 0; i < 1'000'000; ++i)
    frequency += instance.sample(Doubles{0}, engine, g) > 0 ? 1e-6 : 0;
  EXPECT_NEAR(frequency, instance.alpha(), 0.003);  // Hoeffding: fails with probability 3e-8.
}

TEST(SampledInstance, EachVariantSolvesItWithEitherRule) {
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

TEST(SampledMatch, WithoutASpikeAMethodCannotTellTheSignsApart) {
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

TEST(SampledMatch, WaitingForASpikeAttainsTheMinimaxErrorHoweverRareSpikesAre) {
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

TEST(SampledMatch, NoMethodBeatsTheMinimaxError) {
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

}  // namespace lprisk::test
