// Tiny problems whose optima are derived in the comments.
#include <gmock/gmock.h>

#include "random_problems.hpp"

namespace lprisk::testing {
namespace {

using enum Loss::Kind;
using ::testing::DoubleNear;
using ::testing::Pointwise;

constexpr std::array kOrders{1.0, 1.01, 1.05, 1.5, 2.0, 3.0, 20.0, 100.0, 1e12};

void expect_optimum(const Case& problem, double objective, const std::vector<double>& x = {}) {
  SCOPED_TRACE("p = " + std::to_string(problem.risk.p));
  const Result result = problem.solve();
  ASSERT_TRUE(result.proof);
  EXPECT_EQ(result.status, Status::optimal) << result.message;
  EXPECT_NEAR(result.objective, objective, 1e-7);
  EXPECT_LE(result.proof->lower_bound, objective + 1e-13);
  if (!x.empty()) {
    EXPECT_THAT(result.x, Pointwise(DoubleNear(1e-4), x));
  }
}

std::shared_ptr<const Domain> simplex(std::size_t n) { return std::make_shared<Simplex>(n); }

// Two equally likely losses m - d and m + d have the risk m + c d 2^(-1/p).
double two_point_risk(double m, double d, const Risk& risk) {
  return m + risk.c * d * std::pow(2, -1 / risk.p);
}

TEST(ExactCatalogue, OneAsset) {
  for (const double p : kOrders) {
    expect_optimum({{1, {1, 3}}, simplex(1), {p, 0.5}}, two_point_risk(2, 1, {p, 0.5}), {1});
  }
}

TEST(ExactCatalogue, OneRowPicksTheLeastLoss) {
  for (const double p : kOrders)
    expect_optimum({{3, {2, -1, 0}}, simplex(3), {p, 1}}, -1, {0, 1, 0});
}

// The losses are 3 x1 - 2 and its negative, so the hedge x1 = 2/3 has no risk, and z* = 0.
TEST(ExactCatalogue, PerfectHedge) {
  for (const double p : kOrders) {
    expect_optimum({{2, {1, -2, -1, 2}}, simplex(2), {p, 1}}, 0, {2.0 / 3, 1.0 / 3});
  }
}

// The risk is linear between cash and the risky asset, so the better of the two takes everything.
TEST(ExactCatalogue, RisklessAsset) {
  for (const double p : kOrders) {
    expect_optimum({{2, {-0.1, -1.3, -0.1, 0.7}}, simplex(2), {p, 1}}, -0.1, {1, 0});
    expect_optimum({{2, {-0.1, -1.3, -0.1, 0.7}}, simplex(2), {p, 0.1}},
                   two_point_risk(-0.3, 1, {p, 0.1}), {0, 1});
  }
}

// The losses are +-(2 - x1). Only a short sale of the second asset, x1 = 2, removes the risk.
TEST(ExactCatalogue, ShortSale) {
  const Scenarios table(2, {1, 2, -1, -2});
  for (const double p : kOrders) {
    expect_optimum({table, std::make_shared<Budget>(2, -3.0, 4.0), {p, 1}}, 0, {2, -1});
    expect_optimum({table, std::make_shared<Budget>(2, -0.5, 4.0), {p, 1}},
                   two_point_risk(0, 0.5, {p, 1}), {1.5, -0.5});
  }
}

// The losses are 3 - 4 x1 and 2 x1 - 1. The risk is least where they meet, at x1 = 2/3.
TEST(ExactCatalogue, WideBoundsDoNotLoosenTheGap) {
  for (const double bound : {1e2, 1e6, 1e10}) {
    const Case problem{{2, {-1, 3, 1, -1}}, std::make_shared<Budget>(2, -bound, bound), {2, 1}};
    const Result result = problem.solve();
    ASSERT_TRUE(result.proof);
    EXPECT_NEAR(result.objective, 1.0 / 3, 1e-5) << bound;
    EXPECT_EQ(result.status == Status::optimal, result.proof->gap < 1e-5) << result.message;
  }
}

// The losses are +-x1 and +-2 x2, so at p = 2 the risk is sqrt(x1^2 + 4 x2^2) / 2.
TEST(ExactCatalogue, SmoothOptimumAndLimits) {
  const Scenarios table(2, {1, 0, -1, 0, 0, 2, 0, -2});
  expect_optimum({table, simplex(2)}, std::sqrt(0.8) / 2, {0.8, 0.2});
  for (const double low : {0.5, 1.0}) {
    const LinearConstraints set{
        {0, 0}, {1, 1}, {{"the budget", {1, 1}, 1, 1}, {"second", {0, 1}, low}}};
    expect_optimum({table, std::make_shared<Polytope>(set)}, std::hypot(1 - low, 2 * low) / 2,
                   {1 - low, low});
  }
}

TEST(ExactCatalogue, DuplicateColumnsShareTheirWeight) {
  const Scenarios table(3, {1, 0, 1, -1, 0, -1, 0, 2, 0, 0, -2, 0});
  expect_optimum({table, simplex(3)}, std::sqrt(0.8) / 2, {0.4, 0.2, 0.4});
}

TEST(ExactCatalogue, AConstantTable) {
  expect_optimum({{2, {0, 0, 0, 0}}, simplex(2)}, 0);
  expect_optimum({{2, {3, 3, 3, 3}}, simplex(2), {1, 1}}, 3);
}

TEST(ExactCatalogue, RowsOfProbabilityZeroDoNotCount) {
  for (const double p : kOrders) {
    expect_optimum({{2, {1, -2, 1e6, 0, -1, 2}, {}, {}, {1, 0, 1}}, simplex(2), {p, 1}}, 0,
                   {2.0 / 3, 1.0 / 3});
  }
}

// The first asset loses 1 with probability q and otherwise nothing. The second always loses 0.5.
TEST(ExactCatalogue, ARareLossMattersOnlyAtALargeOrder) {
  constexpr double q = 1e-12;
  const Scenarios table(2, {0, 0.5, 1, 0.5}, {}, {}, {1 - q, q});
  expect_optimum({table, simplex(2), {2, 1}}, q + (1 - q) * std::sqrt(q), {1, 0});
  expect_optimum({table, simplex(2), {100, 1}}, 0.5, {0, 1});
}

// The first asset's losses are 1 and 3, and the second's -4 and 2.
TEST(ExactCatalogue, OtherMeasures) {
  const Scenarios table(2, {1, -4, 3, 2});
  expect_optimum({table, simplex(2), {}, {.with_mean = false}}, std::sqrt(0.5), {1, 0});
  expect_optimum({table, simplex(2), {}, {.with_mean = false, .threshold = 0}}, std::sqrt(2),
                 {0, 1});
  expect_optimum({table, simplex(2), {}, {.threshold = 1}}, std::sqrt(0.5) - 1, {0, 1});
  expect_optimum({table, simplex(2), {}, {.with_mean = false, .threshold = 5}}, 0);
}

// By symmetry the best constant is midway between two responses. Both losses are then equal.
TEST(ExactCatalogue, FitsAConstant) {
  const auto ball = std::make_shared<Ball>(std::vector<double>{3}, 100.0);
  for (const double p : kOrders) {
    for (const auto& [loss, value] : {std::pair{Loss{squared}, 1.0},
                                      {{absolute}, 1.0},
                                      {{huber, 0.5}, 0.375},
                                      {{logistic}, std::log(2)},
                                      {{hinge}, 1.0}}) {
      expect_optimum({{1, {1, 1}, loss, {-1, 1}}, ball, {p, 1}}, value, {0});
    }
  }
}

// Both margins are x, so the loss falls until the ball stops it.
TEST(ExactCatalogue, SeparableClasses) {
  const auto classes = [](Loss::Kind kind) { return Scenarios(1, {1, -1}, {kind}, {1, -1}); };
  expect_optimum({classes(logistic), std::make_shared<Ball>(1, 2.0)}, std::log1p(std::exp(-2)),
                 {2});
  expect_optimum({classes(logistic), std::make_shared<Ball>(1, 1e4)}, 0);
  expect_optimum({classes(hinge), std::make_shared<Ball>(1, 0.25)}, 0.75, {0.25});
  expect_optimum({classes(hinge), std::make_shared<Ball>(1, 1e4)}, 0);
}

// Demand is 1 or 3. For an order x between them the losses are x - 5 and -4 x, with mean
// -(3 x + 5) / 2 and half-difference 5 (x - 1) / 2. So x = 3 if 5 c 2^(-1/p) < 3, and otherwise 1.
TEST(ExactCatalogue, Newsvendor) {
  const Scenarios table(1, {1, 1}, {.kind = newsvendor, .cost = 1, .price = 5}, {1, 3});
  const auto orders = std::make_shared<Box>(1, 0.0, 4.0);
  expect_optimum({table, orders, {1, 1}}, two_point_risk(-7, 5, {1, 1}), {3});
  expect_optimum({table, orders, {2, 1}}, -4, {1});
}

}  // namespace
}  // namespace lprisk::testing
