// The studies' problems against their laws, and the methods that are run on them.
#include <cmath>
#include <set>

#include <gtest/gtest.h>

#include <lprisk/experiments/studies/support/contenders.hpp>
#include <lprisk/experiments/studies/support/hard_pair.hpp>
#include <lprisk/experiments/studies/support/signs.hpp>

namespace lprisk::experiments {
namespace {

// The losses that the oracle gives at x. In these tests none has a chance below 0.01, so 4,000
// calls miss one with a chance below 1e-15.
std::vector<double> outcomes(const Problem& problem, const std::vector<double>& x) {
  Engine engine(1);
  std::set<double> seen;
  for (int i = 0; i < 4000; ++i) {
    std::vector<double> subgradient(x.size());
    seen.insert(problem.oracle->sample(x, engine, subgradient));
  }
  return {seen.begin(), seen.end()};
}

TEST(Signs, TwoRegimesHasTheRiskOfItsOutcomesAndNoPointBelowItsOptimum) {
  for (const double p : {1.5, 2.0}) {
    for (const double noise : {0.0, 0.5}) {
      const Problem problem = two_regimes(noise, p).problem;
      const std::vector x{0.8, 0.3};
      EXPECT_NEAR(problem.objective(x), evaluate({p, 1}, {outcomes(problem, x)}).objective, 1e-12);
      double least = HUGE_VAL;
      for (int i = 0; i <= 1000; ++i)
        least = std::min(least, problem.gap(std::array{i / 1e3, 0.0}));
      EXPECT_GT(least, -1e-12);
      EXPECT_LT(least, 1e-6);
    }
  }
}

TEST(Signs, TwoGoodAssetsHasTheRiskOfItsOutcomes) {
  const Problem problem = two_good_assets(3, Simplex::Prox::entropy).problem;
  const std::vector x{0.6, 0.25, 0.15};
  EXPECT_NEAR(problem.objective(x), evaluate({}, {outcomes(problem, x)}).objective, 1e-12);
  EXPECT_NEAR(problem.gap(std::array{0.5, 0.5, 0.0}), 0, 1e-12);
  EXPECT_GT(problem.gap(std::array{0.499, 0.499, 0.002}), 0);
}

// The count of spikes has the deviation 70, and the tolerance is six of those.
TEST(Signs, TheSpikedBetHasItsLaw) {
  const Problem problem = spiked_bet({0.05, 4}, 14).problem;
  const std::vector x{0.5};
  const std::array chances{0.05, 0.45, 0.45, 0.05};
  EXPECT_NEAR(problem.gap(x), evaluate({}, {outcomes(problem, x), chances}).objective, 1e-12);
  Engine engine(2);
  std::array subgradient{0.0};
  int spikes = 0;
  for (int i = 0; i < 100'000; ++i)
    spikes += problem.oracle->sample(x, engine, subgradient) > 1 ? 1 : 0;
  EXPECT_NEAR(spikes, 5000, 420);
}

TEST(TiltedPair, PartsTheMinimisersOfTheMeanAndOfTheRisk) {
  const double alpha = lowerbound::instance_for({0.5, 0, 2, 50, 1}).alpha();
  const HardPair pair = tilted_pair({0.25, 0, 2, 50, 1});
  const auto risk = [&](std::size_t member, double x) {
    return evaluate({}, {outcomes(pair.members[member], {x}), std::array{1 - alpha, alpha}});
  };
  for (std::size_t member = 0; member < 3; ++member) {
    const Problem& problem = pair.members[member];
    EXPECT_NEAR(problem.gap(std::array{0.4}) - problem.gap(std::array{-0.4}),
                risk(member, 0.4).objective - risk(member, -0.4).objective, 1e-9);
  }
  EXPECT_LT(risk(0, 0.4).objective, risk(0, -0.4).objective);
  EXPECT_GT(risk(0, 0.4).mean, risk(0, -0.4).mean);
  EXPECT_EQ(pair.members[1].gap(std::array{-0.5}), 0);
  EXPECT_GT(risk(1, -0.5).semideviation, 7 * pair.eps);
}

struct Counter final : Oracle {
  std::shared_ptr<const Oracle> inner;
  mutable double calls = 0;
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    ++calls;
    return inner->sample(x, engine, subgradient);
  }
};

TEST(Contenders, ReportTheCallsThatTheOracleSawAndKeepToTheBudget) {
  KnownProblem known = two_regimes(0.5, 2);
  const auto counter = std::make_shared<Counter>();
  counter->inner = known.problem.oracle;
  known.problem.oracle = counter;
  const EvenBudget plan{.scaled = {known.constants}, .eps = 0.05};
  std::vector methods{algorithm_2(plan), prescribed_joint(plan), adaptive()};
  for (const char* name : kControls) methods.push_back(control(name, plan, {}));
  for (const Contender& method : methods) {
    counter->calls = 0;
    const auto reported = static_cast<double>(method(known.problem, 20'000, 1).calls.total());
    EXPECT_NEAR(reported, counter->calls, 20);  // A last batch may be left out.
    EXPECT_LT(counter->calls, 20'100);
  }
}

// Joint SMD has to move z to get here: held at either end of its range, z leaves an error of over
// 0.025.
TEST(Contenders, JointDescentReachesAnOptimumWithRisk) {
  const KnownProblem known = two_regimes(0.5, 2);
  const EvenBudget plan{.scaled = {known.constants}, .eps = 0.05, .step_factor = 1000};
  const auto error = [&](const Contender& method) {
    return known.problem.gap(method(known.problem, 2e6, 1).x);
  };
  EXPECT_LT(error(prescribed_joint(plan)), 0.012);
  const EvenBudget fixed{.scaled = {known.constants}, .eps = 0.05, .step_factor = 16};
  EXPECT_GT(error(control("small-z", fixed, {})), 0.025);
  EXPECT_GT(error(control("large-z", fixed, {})), 0.025);
}

}  // namespace
}  // namespace lprisk::experiments
