#include <cmath>

#include <boost/math/distributions/binomial.hpp>
#include <boost/random/exponential_distribution.hpp>
#include <gtest/gtest.h>

#include <lprisk/experiments/studies/support/complexity.hpp>
#include <lprisk/experiments/studies/support/search.hpp>

namespace lprisk::experiments {
namespace {

// On the coin, x errs by 4 eps (1/2 + x) on the first member and 4 eps (1/2 - x) on the second.
// This contender is told which it has. It answers 0 until a random time with that mean, and the
// optimum after it, so its mean error is eps at ln 2 times the mean.
Contender waiting_contender(const HardPair& pair, std::array<double, 2> mean_waits) {
  return [&pair, mean_waits](const Problem& problem, double budget, std::uint64_t seed) {
    const bool first = problem.oracle == pair.members[0].oracle;
    Engine engine(seed);
    const double wait = boost::random::exponential_distribution<double>()(engine);
    const double optimum = first ? -0.5 : 0.5;
    return Result{.x = {wait * mean_waits[first ? 0 : 1] < budget ? optimum : 0},
                  .calls = {.steps = static_cast<std::uint64_t>(3 * budget)}};
  };
}

// With true 95% intervals, fewer than 83 of 100 would cover with a chance below 1e-5.
TEST(Search, IntervalsCoverTheCallsNeededOnTheWorseMember) {
  const HardPair pair = coin_pair(2, 0.1);
  const double truth = 3 * 500 * std::log(2);
  int covered = 0;
  double mean_se = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const auto waits = seed % 2 == 0 ? std::array{500.0, 50.0} : std::array{50.0, 500.0};
    const Measurement found =
        least_calls({pair.members, pair.eps, 32}, waiting_contender(pair, waits), seed);
    covered += found.low() <= truth && truth <= found.high() ? 1 : 0;
    mean_se += found.log_se / 100;
  }
  EXPECT_GE(covered, 83);
  // A median of 32 exponentials has the relative error 1 / (ln 2 sqrt 32) = 0.255.
  EXPECT_NEAR(mean_se, 0.255, 0.1);
}

TEST(Search, AMethodThatNeverGetsThereMeetsTheCapOrIsAnError) {
  const HardPair pair = coin_pair(2, 0.1);
  const Contender stuck = waiting_contender(pair, {1, 1e99});
  const Measurement capped = least_calls({pair.members, pair.eps, 2, 1e5}, stuck, 1);
  EXPECT_EQ(capped.bound, Bound::lower);
  EXPECT_EQ(capped.value, 1e5);
  EXPECT_THROW(static_cast<void>(least_calls({pair.members, pair.eps, 2}, stuck, 1)),
               std::runtime_error);
}

// The coin's law, written out from its description.
double coin_risk(double p, double bias, double x) {
  const std::array values{12.0, 4 * x, -4 * x};
  const std::array chances{0.25, 0.375 * (1 + bias), 0.375 * (1 - bias)};
  return evaluate({p, 1}, {values, chances}).objective;
}

TEST(Coin, ItsErrorAndMinimaxFollowFromItsLaw) {
  using boost::math::binomial;
  constexpr double kBias = 0.1;
  for (const double p : {1.25, 2.0, 4.0}) {
    const double least = coin_risk(p, kBias, -0.5);
    const HardPair pair = coin_pair(p, (coin_risk(p, kBias, 0) - least) / 2);
    for (const double x : {-0.5, -0.2, 0.5}) {
      EXPECT_NEAR(pair.members[0].gap(std::array{x}), coin_risk(p, kBias, x) - least, 1e-12);
    }
    const auto majority_wrong = [](double calls) {
      double chance = 0;
      for (int tosses = 0; tosses <= calls; ++tosses) {
        for (int heads = 0; 2 * heads <= tosses; ++heads) {
          chance += pdf(binomial(calls, 0.75), tosses) * (2 * heads == tosses ? 0.5 : 1) *
                    pdf(binomial(tosses, (1 + kBias) / 2), heads);
        }
      }
      return chance;
    };
    EXPECT_LE(majority_wrong(pair.minimax_calls), 0.25);
    EXPECT_GT(majority_wrong(pair.minimax_calls - 1), 0.25);
  }
}

// A draw's deviation is below 4, so the bound is five standard errors.
TEST(Coin, ItsOracleHasThatLaw) {
  const HardPair pair = coin_pair(2, 0.1);
  const double bias = 0.4 / (0.5 * 3);
  Engine engine(1);
  for (const int member : {0, 1}) {
    double mean_slope = 0;
    for (int i = 0; i < 40000; ++i) {
      std::array subgradient{0.0};
      pair.members[member].oracle->sample(std::array{0.25}, engine, subgradient);
      mean_slope += subgradient[0] / 40000;
    }
    EXPECT_NEAR(mean_slope, (member == 0 ? 3 : -3) * bias, 0.1);
  }
}

}  // namespace
}  // namespace lprisk::experiments
