// Method::bisection on problems whose optimum is known by hand. No theorem covers its schedule, so
// these are seeded regression tests, with tolerances of several times 1 / sqrt(calls).
#include <cmath>

#include <lprisk/apps/models/examples.hpp>
#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

// F = offset + |x - 1|^2 + noise xi, with xi uniform on [-1, 1]. The optimum is x = 1.
auto bowl(double offset, double noise) {
  return [=](ConstVector x, Engine& engine, Vector g) {
    double value = offset + noise * uniform(engine, -1, 1);
    for (std::size_t i = 0; i < x.size(); ++i) {
      value += (x[i] - 1) * (x[i] - 1);
      g[i] = 2 * (x[i] - 1) + noise * uniform(engine, -1, 1);
    }
    return value;
  };
}

// Independent assets with equal means and two-point losses of these sizes. At p = 2 the law of any
// portfolio is symmetric, so the best weights go with 1 / size^2.
Scenarios independent_assets(const Doubles& sizes) {
  Doubles entries;
  for (unsigned signs = 0; signs < 1U << sizes.size(); ++signs) {
    for (std::size_t j = 0; j < sizes.size(); ++j) {
      entries.push_back((signs >> j & 1U) != 0 ? sizes[j] : -sizes[j]);
    }
  }
  return {sizes.size(), entries};
}

}  // namespace

TEST(Adaptive, FindsAPerfectHedge) {
  for (const double p : {1.05, 1.5, 2.0, 2.7}) {
    for (const Stop stop : {Stop::simple, Stop::enhanced}) {
      const Result result =
          solve(hedge(), Simplex(2), {p, 1}, {.method = Method::bisection, .stop = stop});
      EXPECT_NEAR(result.objective, 1.0 / 3, 1e-2) << "p = " << p;
      EXPECT_LE(result.proof.value().lower_bound, 1.0 / 3 + 1e-12);
    }
  }
}

TEST(Adaptive, ExtremeOrdersNeitherOverflowNorStall) {
  // Two assets alike but for their order: by symmetry and convexity, equal weights are optimal.
  const Scenarios table = independent_assets({1, 1});
  for (const double p : {1.05, 20.0, 100.0}) {
    const Result result =
        solve(table, Simplex(2), {p, 1}, {.method = Method::bisection, .start = {0.95, 0.05}});
    EXPECT_NEAR(result.objective, std::pow(0.25, 1 / p), 1e-3) << "p = " << p;
  }
}

TEST(Adaptive, ALowRiskAversionTakesTheBestMean) {
  const Result result = solve(hedge(), Simplex(2), {2, 0.3}, {.method = Method::bisection});
  EXPECT_NEAR(result.x[0], 1, 1e-3);
}

TEST(Adaptive, SolvesInEachGeometryAndVariant) {
  const Scenarios table = independent_assets({1, 1, 2});
  const Simplex euclidean(3);
  const Simplex entropy(3, Simplex::Prox::entropy);
  const Budget budget(3, -2, 3);
  for (const Domain* domain : std::array<const Domain*, 3>{&euclidean, &entropy, &budget}) {
    for (const Variant variant : {Variant::plain, Variant::rda}) {
      EXPECT_THAT(solve(table, *domain, {}, {.method = Method::bisection, .variant = variant}).x,
                  Pointwise(DoubleNear(0.02), {4.0 / 9, 4.0 / 9, 1.0 / 9}));
    }
  }
}

TEST(Adaptive, TheWeightsDoNotDependOnTheUnitOfTheLoss) {
  const Options options{.method = Method::bisection, .max_calls = 200'000};
  const Result result = solve(independent_assets({1, 2, 3}), Simplex(3), {3, 1}, options);
  for (const double unit : {1e-6, 1e6}) {
    EXPECT_THAT(
        solve(independent_assets({unit, 2 * unit, 3 * unit}), Simplex(3), {3, 1}, options).x,
        Pointwise(DoubleNear(1e-6), result.x));
  }
}

TEST(Adaptive, DroppingTheMeanMinimisesTheSemideviation) {
  const Result result =
      solve(hedge(), Simplex(2), {2, 0.3}, {.method = Method::bisection}, {.with_mean = false});
  EXPECT_NEAR(result.x[0], 2.0 / 3, 1e-2);
}

TEST(Adaptive, NeedsNoHelpWithScalesOffsetsOrAWideDomain) {
  for (const double radius : {3.0, 1e6}) {
    for (const double offset : {0.0, 1e9}) {
      for (const double noise : {0.0, 1e-3, 1.0}) {
        const Result result =
            solve(bowl(offset, noise), Ball(4, radius), {}, {.max_calls = 200'000});
        EXPECT_THAT(result.x, testing::Each(DoubleNear(1, 0.02)))
            << "radius " << radius << ", offset " << offset << ", noise " << noise;
      }
    }
  }
}

TEST(Adaptive, WidensABracketThatIsTooSmall) {
  // The spread at the start is 1e-4, and at the optimum x = 1 it is 1: z* = sqrt(2).
  auto loss = [](ConstVector x, Engine& engine, Vector g) {
    g[0] = (engine() & 1U) != 0 ? -1 : -3;
    return g[0] * x[0];
  };
  const Result result = solve(loss, Box(1, 0, 1), {}, {.start = {1e-4}});
  EXPECT_LT(result.iterations.front().z_high, 1e-3);
  EXPECT_NEAR(result.iterations.back().z.value(), std::sqrt(2.0), 0.1);
  EXPECT_NEAR(result.x[0], 1, 1e-3);
}

TEST(Adaptive, HoldsUpOnSimulatedMarkets) {
  for (const std::size_t assets : {5U, 50U, 500U}) {
    const models::Problem problem = models::portfolio(models::simulated_market({1000, assets, 2}));
    const Result exact = problem.solve({});
    const Result result = problem.solve({}, {.method = Method::bisection});
    EXPECT_LE(result.objective - exact.proof.value().lower_bound, 1e-3 * exact.semideviation);
  }
}

TEST(Adaptive, CountsEveryCallAndKeepsToTheLimit) {
  for (const std::uint64_t limit : {16U, 100U, 12'345U}) {
    for (const Variant variant : {Variant::plain, Variant::rda}) {
      std::uint64_t made = 0;
      auto counted = [&](ConstVector x, Engine& engine, Vector g) {
        return ++made, TwoTargets().sample(x, engine, g);
      };
      const Result result =
          solve(counted, Box(1, 0, 3), {},
                {.variant = variant, .stop = Stop::enhanced, .eps = 1e-9, .max_calls = limit});
      EXPECT_EQ(result.status, Status::call_limit);
      EXPECT_EQ(result.calls.total(), made);
      EXPECT_LE(made, limit);
      EXPECT_GT(made + 200, limit);
    }
  }
}

TEST(Adaptive, AnEpsIsProvenOnATableAndOnlyEstimatedOnAStream) {
  const Result table =
      solve(independent_assets({1, 2}), Simplex(2), {}, {.method = Method::bisection, .eps = 1e-2});
  EXPECT_EQ(table.status, Status::optimal);
  EXPECT_LE(table.proof.value().gap, 1e-2);
  EXPECT_FALSE(table.estimate);

  const Result stream = solve(bowl(0, 1), Box(2, 0, 3), {}, {.eps = 0.05});
  EXPECT_EQ(stream.status, Status::estimated_optimal);
  EXPECT_THAT(stream.x, testing::Each(DoubleNear(1, 0.15)));
  EXPECT_FALSE(stream.proof);
}

TEST(Adaptive, TheIntervalOnAStreamHasItsCoverage) {
  // F is uniform on [-1, 1], so h = 6^(-1/2). If the coverage is 0.9, a count outside 900 +- 50
  // has probability below 1e-6.
  auto noise = [](ConstVector, Engine& engine, Vector) { return uniform(engine, -1, 1); };
  int covered = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Estimate estimate =
        solve(noise, Box(1, 0, 1), {}, {.max_calls = 8000, .seed = seed}).estimate.value();
    covered += estimate.low <= 1 / std::sqrt(6.0) && 1 / std::sqrt(6.0) <= estimate.high ? 1 : 0;
  }
  EXPECT_NEAR(covered, 900, 50);
}

TEST(Adaptive, AnInterruptOrATimeLimitReturnsThePointSoFar) {
  std::atomic<bool> interrupt = false;
  Options options{.max_calls = std::uint64_t{1} << 50U, .interrupt = &interrupt};
  options.on_iteration = [&](const Iteration& row, ConstVector) {
    interrupt = row.calls > 100'000;
  };
  const Result interrupted = solve(bowl(0, 1), Box(2, 0, 3), {}, options);
  EXPECT_EQ(interrupted.status, Status::interrupted);
  EXPECT_THAT(interrupted.x, testing::Each(DoubleNear(1, 0.05)));

  double progress = -1;
  const Options timed{.time_limit = 0.01, .on_progress = [&](double share) { progress = share; }};
  EXPECT_EQ(solve(bowl(0, 1), Box(2, 0, 3), {}, timed).status, Status::time_limit);
  EXPECT_GE(progress, 0);
}

TEST(Adaptive, ASeedRepeatsARunAndAnotherSeedDoesNot) {
  const auto run = [](std::uint64_t seed) {
    return solve(bowl(0, 1), Box(2, 0, 3), {}, {.max_calls = 5000, .seed = seed}).x;
  };
  EXPECT_EQ(run(7), run(7));
  EXPECT_NE(run(7), run(8));
}

TEST(Adaptive, LeavesAStartAtWhichTheLossIsConstant) {
  // The hinge loss is 1 at x = 0. With 19 labels of 20 positive, h falls linearly to x = 1, where
  // F is 0 or 2, and then rises. The search must find z* from a start that has no spread.
  const Scenarios table(1, {1, 1}, {Loss::Kind::hinge}, {1, -1}, {19, 1});
  const Result result =
      solve(table, Ball(1, 64), {3, 0.5}, {.method = Method::bisection, .max_calls = 20'000});
  EXPECT_NEAR(result.objective, 0.1 + 0.5 * 1.9 * std::cbrt(0.05), 0.02);
}

}  // namespace lprisk::test
