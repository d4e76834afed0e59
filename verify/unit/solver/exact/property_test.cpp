// lower bound <= optimum <= objective, on random problems, whenever the solver is stopped.
#include <gtest/gtest.h>

#include <lprisk/solver/exact/exact.hpp>

#include "brute_force.hpp"

namespace lprisk::testing {
namespace {

/// Bounds the loss over the domain. Rounding errors are relative to it.
double size_of_loss(const Case& problem) {
  double size = 0;
  for (const double entry : problem.scenarios.entries()) size = std::max(size, std::abs(entry));
  size *= 1 + problem.domain->diameter();
  return problem.scenarios.loss().kind == Loss::Kind::linear ? size : 1 + size;
}

/// At most two degrees of freedom.
Case tiny_case(std::uint64_t seed) {
  for (;; seed += 1'000'000) {
    Case problem = random_case(seed, 9, 3);
    const auto set = problem.domain->linear_constraints();
    if (problem.scenarios.columns() < 3 || (set && !set->limits.empty())) return problem;
  }
}

double brute_optimum(const Case& problem) {
  return brute_force(
      *problem.domain, [&](ConstVector x) { return plain_objective(problem, x); },
      1e4 * size_of_loss(problem) / (1 + problem.domain->diameter()));
}

/// The weights are the proof: their mean loss is at least the bound, and at most h, everywhere.
void expect_weights_prove(const Case& problem, const Proof& proof, double slack) {
  if (problem.measure.threshold) return;  // The bound then has a constant term as well.
  const auto weighted_mean = [&](ConstVector x) {
    double sum = 0;
    for (std::size_t i = 0; i < problem.scenarios.rows(); ++i) {
      sum += proof.scenario_weights[i] * plain_loss(problem.scenarios, i, x);
    }
    return sum;
  };
  const double penalty = 1e4 * size_of_loss(problem);
  EXPECT_GE(brute_force(*problem.domain, weighted_mean, penalty), proof.lower_bound - slack);
  const std::vector<double> centre = problem.domain->centre();
  EXPECT_LE(weighted_mean(centre), plain_objective(problem, centre) + slack);
  EXPECT_NEAR(std::reduce(proof.scenario_weights.begin(), proof.scenario_weights.end()),
              problem.measure.with_mean ? 1 : 0, 1e-12);
}

TEST(ExactProperty, BracketsTheBruteForceOptimumWheneverItStops) {
  int cut_short = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Case problem = tiny_case(seed);
    const double optimum = brute_optimum(problem), slack = 1e-10 * size_of_loss(problem);
    for (const std::uint64_t passes : {2U, 3U, 5U, 12U, 30U, 70U, 100'000U}) {
      const std::uint64_t limit = passes * problem.scenarios.rows();
      const Result result = problem.solve({.max_calls = limit});
      ASSERT_TRUE(result.proof);
      EXPECT_LE(violation(*problem.domain, result.x), 1e-11);
      EXPECT_NEAR(result.objective, plain_objective(problem, result.x), slack);
      EXPECT_LE(result.proof->lower_bound, optimum + slack);
      EXPECT_GE(result.objective, optimum - slack);
      EXPECT_EQ(result.proof->gap, result.objective - result.proof->lower_bound);
      EXPECT_LE(result.calls.total(), limit);
      cut_short += result.status == Status::call_limit ? 1 : 0;
      if (passes == 12 || passes > 70) expect_weights_prove(problem, *result.proof, slack);
      if (passes > 70) {
        EXPECT_EQ(result.status, Status::optimal) << result.message;
        EXPECT_LE(result.objective, optimum + 1e-6 * size_of_loss(problem));
      }
    }
  }
  EXPECT_GT(cut_short, 500);
}

TEST(ExactProperty, CertifyIsValidAtAnyPoint) {
  for (std::uint64_t seed = 300; seed < 450; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Case problem = tiny_case(seed);
    const double optimum = brute_optimum(problem), slack = 1e-10 * size_of_loss(problem);
    Dice dice(seed);
    for (const double step : {0.0, 0.1, 1.0, 1e3}) {
      std::vector<double> x = problem.domain->centre();
      problem.domain->prox(x, dice.normals(x.size()), step, x);
      const detail::Certified certified =
          detail::certify({problem.scenarios, *problem.domain, problem.risk, problem.measure}, x);
      EXPECT_NEAR(certified.value.objective, plain_objective(problem, x),
                  slack + 1e-12 * std::abs(certified.value.objective));
      EXPECT_LE(certified.proof.lower_bound, optimum + slack);
    }
  }
}

// Too many columns for brute force. Working sets solve these, and their bounds must be the whole
// problem's: no stop may prove more than the objective at a point that the plain definition scores.
TEST(ExactProperty, BoundsHoldWithManyColumnsWheneverItStops) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Dice dice(seed);
    const std::size_t rows = 5 + dice.size(150);
    const Case problem = random_portfolio(dice, rows, 64 + dice.size(100));
    const Result last = problem.solve();
    const double slack = 1e-10 * size_of_loss(problem), reached = plain_objective(problem, last.x);
    EXPECT_EQ(last.status, Status::optimal) << last.message;
    EXPECT_LE(violation(*problem.domain, last.x), 1e-10);
    for (const Iteration& at : last.iterations) EXPECT_LE(at.lower_bound, reached + slack);
    for (std::uint64_t limit = rows; limit < last.calls.total(); limit *= 3) {
      const Result early = problem.solve({.max_calls = limit});
      ASSERT_TRUE(early.proof);
      EXPECT_LE(early.calls.total(), limit);
      EXPECT_LE(early.proof->lower_bound, reached + slack);
      EXPECT_NEAR(early.objective, plain_objective(problem, early.x), slack);
    }
  }
}

// Fewer than 1 of these problems in 20,000 stall (docs/exact.md). Which ones do depends on the
// processor's rounding. At that rate, more than 2 of 1,500 has probability 7e-5.
TEST(ExactProperty, ClosesTheGapOnAwkwardProblems) {
  int stalled = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Case problem = random_case(seed, 200, 40);
    const Result result = problem.solve();
    ASSERT_TRUE(result.proof);
    const double size = size_of_loss(problem);
    EXPECT_LE(violation(*problem.domain, result.x), 1e-10);
    EXPECT_NEAR(result.objective, plain_objective(problem, result.x), 1e-11 * size);
    if (result.status == Status::stalled) {
      ++stalled;
      continue;
    }
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_LE(result.proof->gap, 1e-6 * size);
  }
  EXPECT_LE(stalled, 2);
}

}  // namespace
}  // namespace lprisk::testing
