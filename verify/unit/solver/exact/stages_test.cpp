// The stages for smooth fits and for p = 1: few passes, and the answer that the general path gives.
#include <gtest/gtest.h>

#include "random_problems.hpp"

namespace lprisk::testing {
namespace {

Scenarios observations(std::size_t rows, std::size_t columns, Loss::Kind kind) {
  Dice dice(columns);
  const std::vector<double> entries = dice.normals(rows * columns);
  const std::vector<double> truth =
      dice.normals(columns, 2 / std::sqrt(static_cast<double>(columns)));
  std::vector<double> responses;
  for (std::size_t i = 0; i < rows; ++i) {
    const double value = inner({&entries[i * columns], columns}, truth) + dice.normal();
    responses.push_back(kind == Loss::Kind::logistic ? std::copysign(1.0, value) : value);
  }
  return {columns, entries, {kind}, responses};
}

// On a box only the path runs, and one this wide holds the same optimum as the ball.
TEST(ExactStages, SmoothFitsTakeFewPasses) {
  using enum Loss::Kind;
  for (const Loss::Kind kind : {squared, huber, logistic}) {
    for (const std::size_t columns : {4U, 50U}) {
      for (const Risk& risk : {Risk{2, 0.5}, Risk{3.3, 0.3}}) {
        const Scenarios table = observations(1500, columns, kind);
        const Result fast = solve(table, Ball(columns, 20.0), risk);
        const Result general = solve(table, Box(columns, -20, 20), risk);
        ASSERT_TRUE(fast.proof && general.proof);
        EXPECT_EQ(fast.status, Status::optimal);
        EXPECT_LE(fast.calls.total(), 40 * table.rows());
        EXPECT_GT(general.calls.total(), 40 * table.rows());
        EXPECT_NEAR(fast.objective, evaluate(table, fast.x, risk).objective, 1e-13);
        EXPECT_LE(fast.proof->lower_bound, general.objective + 1e-13);
        EXPECT_GE(fast.objective, general.proof->lower_bound - 1e-13);
        EXPECT_EQ(solve(table, Ball(columns, 20.0), risk, {.threads = 3}).x, fast.x);
      }
    }
  }
}

TEST(ExactStages, ABallThatBindsTakesFewPassesToo) {
  const Result result = solve(observations(1500, 30, Loss::Kind::squared), Ball(30, 0.5));
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(inner(result.x, result.x), 0.25, 1e-12);
  EXPECT_LE(result.calls.total(), 40 * 1500);
}

TEST(ExactStages, StopsOnceSeparableClassesHaveANegligibleLoss) {
  const Scenarios table(2, {1, 3, 2, 1, 3, 4, 4, 1}, {Loss::Kind::logistic}, {-1, 1, -1, 1});
  const Result result = solve(table, Ball(2, 1e4));
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_LT(result.objective, 1e-9);
  EXPECT_GT(result.objective, 1e-14);
}

// Just above p = 1 the path runs in its place, and the optimum is higher by about 1e-9 of itself.
TEST(ExactStages, TheLinearProgramTakesFewPasses) {
  Dice dice(3);
  const Scenarios table(30, random_entries(dice, 1000, 30));
  const Budget domain(30, -0.05, 0.2);
  for (const Measure& measure : {Measure{}, Measure{false}, Measure{true, 0.1}}) {
    const Result fast = solve(table, domain, {1, 1}, {}, measure);
    const Result general = solve(table, domain, {1 + 1e-9, 1}, {}, measure);
    EXPECT_EQ(fast.status, Status::optimal);
    EXPECT_NEAR(fast.objective, general.objective, 1e-7);
    EXPECT_LE(fast.calls.total(), 120 * table.rows());
    EXPECT_GT(general.calls.total(), 120 * table.rows());
  }
}

}  // namespace
}  // namespace lprisk::testing
