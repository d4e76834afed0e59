#include <cmath>

#include <lprisk/lowerbound/minimax.hpp>
#include <lprisk/verify/unit/close_to.hpp>
#include <lprisk/verify/unit/lowerbound/scripted_engine.hpp>

namespace lprisk::test {
namespace {

using namespace lowerbound;

// alpha = 1/16, X = [-1.5, 1.5], and the error is 4.75 |t| times the distance to x*.
HardInstance one_in_sixteen(double sign = 1) {
  const Family family{.l = 50, .d = 3};
  return {family, sign * family.tau() / 8};
}

// The wait is the least k with u < 1 - (15/16)^(k+1). Here the waits are 2, 0 and 10.
Opponent scripted_opponent(std::uint64_t budget, double sign = 1) {
  const auto word = [](double u) { return static_cast<std::uint64_t>(std::ldexp(u, 64)); };
  return {one_in_sixteen(sign), budget, scripted_engine({word(0.122), word(0.062), word(0.5)})};
}

bool is_spike(const Opponent& opponent) {
  Engine engine;
  Doubles g(1);
  return opponent.sample(Doubles{0}, engine, g) > 0;
}

}  // namespace

TEST(Opponent, SpikesAfterEachGeometricWait) {
  const Opponent opponent = scripted_opponent(15);
  std::string calls;
  while (opponent.calls_left() > 0) calls += is_spike(opponent) ? '!' : '.';
  EXPECT_EQ(calls, "..!!..........!");
}

TEST(Opponent, SkipsToTheSpikeOrToTheEndOfTheBudget) {
  const Opponent opponent = scripted_opponent(9);
  opponent.skip_usual_calls();
  EXPECT_EQ(opponent.calls_left(), 7U);
  EXPECT_TRUE(is_spike(opponent) && is_spike(opponent));
  opponent.skip_usual_calls();
  EXPECT_EQ(opponent.calls_left(), 0U);
}

TEST(Minimax, ItsPlayerAnswersZeroUntilItHasSeenASpike) {
  EXPECT_EQ(wait_for_spike(scripted_opponent(2), 1), 0);
  EXPECT_EQ(wait_for_spike(scripted_opponent(3), 1), 1.5);
  EXPECT_EQ(wait_for_spike(scripted_opponent(3, -1), 1), -1.5);
}

TEST(Harness, TheIntervalIsTheEmpiricalBernsteinBoundOnTheWorseSign) {
  // The answers are 1.5 and -0.5 in turn. Against x* = -1.5 their distances have mean 2, sample
  // variance 400/399 and range 3. Each of four bounds may fail with probability 0.025.
  const double l = std::log(2 / 0.025);
  const double margin = std::sqrt(2 * l / 399) + 7 * l / 399;
  for (const double sign : {1, -1}) {
    int games = 0;
    const Player player = [&](const Opponent& opponent, std::uint64_t) {
      for (int call = 0; call < (games < 400 ? 3 : 8); ++call) is_spike(opponent);
      return games++ % 2 == 0 ? 1.5 : -0.5;
    };
    const HardInstance instance = one_in_sixteen(sign);
    const double rate = 4.75 * std::abs(instance.t());
    const Score score = play(instance, player, {20, 400, 1, 0.9});
    EXPECT_THAT((Doubles{score.error, score.low, score.high, score.mean_calls}),
                close_to({2 * rate, (2 - margin) * rate, (2 + margin) * rate, 5.5}));
  }
}

TEST(Harness, WithoutVarianceTheIntervalKeepsItsRangeTermWithinThePossibleErrors) {
  const HardInstance instance = one_in_sixteen();
  const double rate = 4.75 * instance.t();
  const Player still = [](const Opponent&, std::uint64_t) { return 0.0; };
  const double margin = 7 * std::log(2 / 0.025) / 99;
  const Score many = play(instance, still, {20, 100, 1, 0.9});
  EXPECT_THAT((Doubles{many.low, many.high}),
              close_to({(1.5 - margin) * rate, (1.5 + margin) * rate}, 1e-6));
  const Score few = play(instance, still, {20, 2, 1, 0.9});
  EXPECT_THAT((Doubles{few.low, few.high}), close_to({0, 3 * rate}));
}

TEST(Harness, EachRepetitionHasItsOwnSeedAndSpikesWhichBothSignsShare) {
  std::vector<std::pair<std::uint64_t, std::uint64_t>> games;
  const Player player = [&](const Opponent& opponent, std::uint64_t seed) {
    opponent.skip_usual_calls();
    games.emplace_back(seed, opponent.calls_left());
    return 0.0;
  };
  static_cast<void>(play(HardInstance({}, 1e-8), player, {std::uint64_t{1} << 60U, 2}));
  ASSERT_EQ(games.size(), 4U);
  EXPECT_EQ(games[0], games[2]);
  EXPECT_EQ(games[1], games[3]);
  EXPECT_NE(games[0].first, games[1].first);
  EXPECT_NE(games[0].second, games[1].second);
}

TEST(Harness, RefusesAMatchOutOfRange) {
  const auto message = [](std::uint64_t repetitions, double confidence) {
    const Player player = [](const Opponent&, std::uint64_t) -> double {
      throw InvalidInput("the match began");
    };
    return refusal([&] { return play(one_in_sixteen(), player, {1, repetitions, 1, confidence}); });
  };
  EXPECT_THAT(message(1, 0.5), HasSubstr("repetitions is 1"));
  EXPECT_THAT(message(4'294'967'296, 0.5), HasSubstr("repetitions is 4294967296"));
  EXPECT_EQ(message(4'294'967'295, 0.5), "the match began");
  EXPECT_THAT(message(2, 0), HasSubstr("confidence is 0"));
  EXPECT_THAT(message(2, 1), HasSubstr("confidence is 1"));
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
