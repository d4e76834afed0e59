// Invariances, limits, statuses and refusals.
#include <fstream>

#include <gmock/gmock.h>

#include "random_problems.hpp"

namespace lprisk::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::HasSubstr;
using ::testing::Pointwise;
using ::testing::ThrowsMessage;

std::vector<double> market_losses(std::size_t rows, std::size_t assets) {
  Dice dice(7);
  std::vector<double> entries;
  for (const double factor : dice.normals(rows)) {
    for (const double noise : dice.normals(assets)) entries.push_back(0.01 * (factor + 2 * noise));
  }
  return entries;
}

Case market(std::size_t rows, std::size_t assets, double p, double lower = 0) {
  return {
      {assets, market_losses(rows, assets)}, std::make_shared<Budget>(assets, lower, 1.0), {p, 1}};
}

TEST(Exact, WeightsIgnoreScaleAndColumnOrder) {
  for (const Case& problem :
       {market(300, 12, 2), market(300, 12, 1), market(300, 12, 50), market(8, 20, 2, -0.5)}) {
    const std::vector<double> x = problem.solve().x;
    for (const double scale : {1e-100, 1e-6, 1.0, 100.0, 1e100}) {
      // Reversing the entries reverses both the rows and the columns.
      std::vector<double> entries(problem.scenarios.entries().rbegin(),
                                  problem.scenarios.entries().rend());
      for (double& entry : entries) entry *= scale;
      Result result = Case{{x.size(), entries}, problem.domain, problem.risk}.solve();
      std::reverse(result.x.begin(), result.x.end());
      EXPECT_EQ(result.status, Status::optimal) << scale;
      EXPECT_THAT(result.x, Pointwise(DoubleNear(1e-6), x)) << scale;
    }
  }
}

TEST(Exact, ThreadsDoNotChangeTheResult) {
  for (const Case& problem :
       {market(3000, 50, 2.3, -1), market(3000, 50, 1), market(100, 700, 2, -0.1)}) {
    const Result alone = problem.solve(), shared = problem.solve({.threads = 3});
    ASSERT_TRUE(alone.proof && shared.proof);
    EXPECT_EQ(alone.status, Status::optimal);
    EXPECT_EQ(alone.x, shared.x);
    EXPECT_EQ(alone.proof->scenario_weights, shared.proof->scenario_weights);
  }
}

TEST(Exact, UnusedAssetsGetExactlyNothing) {
  for (const double p : {1.0, 2.0}) {
    const std::vector<double> x = market(100, 60, p).solve().x;
    EXPECT_GT(std::count(x.begin(), x.end(), 0.0), 10);
    EXPECT_EQ(std::count_if(x.begin(), x.end(), [](double w) { return w > 0 && w < 1e-7; }), 0);
  }
}

TEST(Exact, SmoothPortfoliosTakeFewPasses) {
  for (const double lower : {0.0, -1.0}) {
    EXPECT_LE(market(2000, 60, 2, lower).solve().calls.total(), 25 * 2000);
  }
}

// A copy of every column, in reverse order, changes nothing but the split between the two.
TEST(Exact, ManyColumnsGiveTheSameWeightsInAnyOrder) {
  constexpr std::size_t kRows = 400, kAssets = 300;
  for (const double p : {1.0, 2.0, 1e4}) {
    const Case problem = market(kRows, kAssets, p);
    std::vector<double> entries;
    for (std::size_t i = 0; i < kRows; ++i) {
      const ConstVector row = problem.scenarios.row(i);
      entries.insert(entries.end(), row.begin(), row.end());
      entries.insert(entries.end(), row.rbegin(), row.rend());
    }
    const Result single = problem.solve();
    const Result twice =
        Case{{2 * kAssets, entries}, std::make_shared<Simplex>(2 * kAssets), {p, 1}}.solve();
    EXPECT_EQ(twice.status, Status::optimal);
    for (std::size_t j = 0; j < kAssets; ++j) {
      EXPECT_NEAR(twice.x[j], single.x[j] / 2, 1e-5) << p;
      EXPECT_NEAR(twice.x[2 * kAssets - 1 - j], single.x[j] / 2, 1e-5) << p;
    }
  }
}

/// A field of /proc/self/status, in kilobytes, or 0 if there is none.
double kilobytes(std::string_view field) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return std::stod(line.substr(field.size()));
  }
  return 0;
}

TEST(Exact, AWideTableAtMostDoublesTheMemory) {
  Case problem = market(1000, 5000, 2);
  if (!(std::ofstream("/proc/self/clear_refs") << "5" << std::flush)) {
    GTEST_SKIP() << "cannot reset the high-water mark of memory";
  }
  [[maybe_unused]] const double before = kilobytes("VmRSS:");
  EXPECT_EQ(problem.solve().status, Status::optimal);
  problem.risk.p = 1;
  problem.domain = std::make_shared<Budget>(5000, -0.02, 1.0);
  // Enough calls to reach Newton's steps on every column, which need the most.
  EXPECT_EQ(problem.solve({.max_calls = 300'000}).status, Status::call_limit);
#ifndef __SANITIZE_ADDRESS__  // It holds on to freed memory.
  EXPECT_LT(kilobytes("VmHWM:") - before, 1000 * 5000 * 8 / 1024);
#endif
}

TEST(Exact, FindsAPerfectHedgeWithoutThePath) {
  for (const double lower : {-1.0, -0.02}) {
    Case problem = market(60, 240, 1, lower);
    problem.measure.with_mean = false;
    const Result result = problem.solve();
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_LT(problem.objective(result.x), 1e-16);
    EXPECT_LE(result.calls.total(), 40 * 60);
    EXPECT_EQ(std::count(result.x.begin(), result.x.end(), lower) > 0, lower > -1);
  }
}

TEST(Exact, StartsWhereItIsTold) {
  const Case problem = market(500, 20, 2);
  const Result cold = problem.solve(), warm = problem.solve({.start = cold.x});
  EXPECT_EQ(warm.status, Status::optimal);
  EXPECT_EQ(warm.calls.total(), 500);
  const Result outside = problem.solve({.start = std::vector<double>(20, 5.0)});
  EXPECT_THAT(outside.x, Pointwise(DoubleNear(1e-6), cold.x));
}

TEST(Exact, StopsAtTheGapAskedFor) {
  const Case problem = market(500, 20, 1);
  const Result rough = problem.solve({.eps = 1e-4});
  ASSERT_TRUE(rough.proof);
  EXPECT_EQ(rough.status, Status::optimal);
  EXPECT_LE(rough.proof->gap, 1e-4);
  EXPECT_LT(rough.calls.total(), problem.solve().calls.total());
}

TEST(Exact, AGapBeyondRoundingIsAStall) {
  const Result result = market(500, 20, 1).solve({.eps = 1e-40});
  ASSERT_TRUE(result.proof);
  EXPECT_EQ(result.status, Status::stalled);
  EXPECT_THAT(result.message, HasSubstr("> eps 1e-40"));
  EXPECT_LT(result.proof->gap, 1e-10);
}

TEST(Exact, AnInterruptOrTheClockLeavesAValidBound) {
  for (const double p : {1.0, 2.0}) {
    const Case problem = market(500, 20, p);
    std::atomic<bool> flag = false;
    const Result interrupted =
        problem.solve({.interrupt = &flag, .on_iteration = [&](const Iteration& at, ConstVector) {
                         flag = at.index == 1;
                       }});
    const Result late = problem.solve({.time_limit = 1e-12});
    EXPECT_EQ(interrupted.status, Status::interrupted);
    EXPECT_EQ(late.status, Status::time_limit);
    ASSERT_TRUE(interrupted.proof && late.proof);
    EXPECT_LT(std::max(interrupted.proof->lower_bound, late.proof->lower_bound),
              problem.solve().objective);
    EXPECT_LT(interrupted.proof->gap, late.proof->gap);
  }
}

TEST(Exact, TheLastIterationIsTheResult) {
  for (const double p : {1.0, 2.0}) {
    const Result result = market(100, 60, p).solve();
    ASSERT_TRUE(result.proof);
    EXPECT_EQ(result.iterations.back().objective, result.objective);
    EXPECT_EQ(result.iterations.back().lower_bound, result.proof->lower_bound);
  }
}

/// A set that is known only through its prox step and linear minimiser.
class Opaque final : public Domain {
 public:
  [[nodiscard]] std::vector<double> centre() const override { return inside_.centre(); }
  [[nodiscard]] double diameter() const override { return inside_.diameter(); }
  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override {
    inside_.prox(from, direction, step, to);
  }
  void minimise_linear(ConstVector direction, Vector to) const override {
    inside_.minimise_linear(direction, to);
  }

 private:
  Simplex inside_{4};
};

TEST(Exact, RefusesADomainThatItCannotSeeInside) {
  const Case problem{{4, market_losses(50, 4)}, std::make_shared<Opaque>()};
  EXPECT_THAT([&] { (void)problem.solve(); },
              ThrowsMessage<InvalidInput>(HasSubstr("method bisection")));
  const Result sampled = problem.solve({.method = Method::bisection, .max_calls = 20'000});
  ASSERT_TRUE(sampled.proof);
  EXPECT_LE(sampled.proof->lower_bound, market(50, 4, 2).solve().objective);
}

TEST(Exact, RefusesALossThatOverflows) {
  const Case problem{{1, {1, 1}, {Loss::Kind::squared}, {1e200, 0}},
                     std::make_shared<Ball>(1, 1.0)};
  EXPECT_THAT([&] { (void)problem.solve(); }, ThrowsMessage<InvalidInput>(HasSubstr("rescale")));
}

}  // namespace
}  // namespace lprisk::testing
