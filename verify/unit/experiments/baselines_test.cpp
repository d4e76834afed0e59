// The baselines of the `methods` study, and the held-out scoring of `real-data`.
#include <cmath>
#include <set>

#include <gmock/gmock.h>

#include <lprisk/apps/models/examples.hpp>
#include <lprisk/experiments/baselines/tuning.hpp>
#include <lprisk/experiments/studies/support/held_out.hpp>
#include <lprisk/solver/sampling/table_oracle.hpp>

namespace lprisk::experiments::baselines {
namespace {

constexpr std::array kGradientMethods{joint_descent, plug_in_descent, tracking_descent};

// F = (x - b)^2 on [0, 4], where b is 4 one time in four, and otherwise 0. Below x = 2 the rare
// loss exceeds the other by 16 - 8x, so h = x^2 + (16 - 8x) (1/4 + (3/4) c 4^(-1/p)).
Scenarios rare_demand() { return {1, {1, 1, 1, 1}, {.kind = Loss::Kind::squared}, {0, 0, 0, 4}}; }
double best_x(const Risk& risk) { return 1 + 3 * risk.c * std::pow(4, -1 / risk.p); }

class CountingOracle final : public Oracle {
 public:
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    ++calls;
    subgradient[0] = engine() % 2 == 0 ? 1 : -2;
    return subgradient[0] * x[0];
  }
  mutable std::uint64_t calls = 0;
};

// The sample average's x has a standard deviation below 3 / sqrt(calls) = 0.003. The tolerance is
// over six of those, and the mean's minimiser, 1, is 0.3 or more away.
TEST(Baselines, ReachAnOptimumFoundByHand) {
  const Scenarios table = rare_demand();
  const detail::TableOracle oracle(table);
  const Box box(1, 0, 4);
  constexpr std::uint64_t kCalls = 1'000'000;
  for (const Risk risk : {Risk{2, 0.4}, Risk{1.5, 0.5}, Risk{3, 0.2}}) {
    for (const GradientMethod method : kGradientMethods) {
      EXPECT_NEAR(method({oracle, box, risk, kCalls}, {})[0], best_x(risk), 0.02) << risk.p;
    }
    EXPECT_NEAR(sample_average(table, box, risk, kCalls, 1)[0], best_x(risk), 0.02) << risk.p;
  }
}

TEST(Baselines, TheRiskNeutralOneFindsTheMeansMinimiser) {
  const Scenarios table = rare_demand();
  const detail::TableOracle oracle(table);
  EXPECT_NEAR(mean_descent({oracle, Box(1, 0, 4), {2, 0.4}, 1'000'000})[0], 1, 0.02);
}

// A pair of draws differs with probability 3/8, and then has the semideviation (16 - 8x) / sqrt(8).
// So plug-in descent minimises x^2 + (16 - 8x) (1/4 + (3/8) c / sqrt(8)), and not h.
TEST(Baselines, PlugInDescentOnPairsHasThePredictedBias) {
  const Scenarios table = rare_demand();
  const detail::TableOracle oracle(table);
  const Box box(1, 0, 4);
  const double x = plug_in_descent({oracle, box, {2, 0.4}, 1'000'000}, {.inner = 1e-6})[0];
  EXPECT_NEAR(x, 1 + 1.5 * 0.4 / std::sqrt(8), 0.02);
}

TEST(Baselines, SpendNearlyAllOfTheBudgetAndNoMore) {
  const Box box(1, -1, 1);
  for (const GradientMethod method : kGradientMethods) {
    for (const std::uint64_t budget : {64, 1000, 30'001}) {
      for (const double inner : kInners) {
        const CountingOracle oracle;
        EXPECT_LE(std::abs(method({oracle, box, {}, budget}, {1, inner})[0]), 1);
        EXPECT_LE(oracle.calls, budget);
        EXPECT_GE(oracle.calls, budget * 3 / 4);
      }
    }
    EXPECT_THROW(method({CountingOracle(), box, {}, 63}, {}), InvalidInput);
  }
}

TEST(Baselines, TuningTriesTheWholeGridOnTheSameSeeds) {
  const GradientMethod echo = [](const Task& task, const Tuning& tuning) {
    return std::vector{tuning.step, tuning.inner, tuning.floor, static_cast<double>(task.seed)};
  };
  std::set<std::vector<double>> tried;
  std::set<double> seeds;
  const auto gap = [&](ConstVector x) {
    tried.emplace(x.begin(), x.end() - 1);
    seeds.insert(x[3]);
    return 1 + std::abs(x[0] - 0.03) + std::abs(x[1] - 4) + std::abs(x[2] - 1e-4);
  };
  const Tuning best = tune(echo, {CountingOracle(), Box(1, 0, 1), {}, 64}, gap, kFloors);
  EXPECT_EQ(best.step, 0.03);
  EXPECT_EQ(best.inner, 4);
  EXPECT_EQ(best.floor, 1e-4);
  EXPECT_EQ(seeds.size(), kTrialSeeds);
  EXPECT_EQ(tried.size(), kSteps.size() * kInners.size() * kFloors.size());
}

// Row i holds i and 100 + i.
models::Data numbered_rows(int rows) {
  models::Data data{{"a", "b"}, {}};
  for (int i = 0; i < rows; ++i) data.values.insert(data.values.end(), {1.0 * i, 100.0 + i});
  return data;
}

TEST(WalkForward, ShowsAStrategyOnlyTheRowsBeforeThoseItEarns) {
  std::vector<std::vector<double>> shown;
  const std::vector<double> earned =
      walk_forward(numbered_rows(8), 3, 2, [&](const models::Data& past) {
        shown.push_back(past.column(0));
        return shown.size() == 2 ? std::vector{0.0, 1.0} : std::vector{1.0, 0.0};
      });
  EXPECT_EQ(shown, (std::vector<std::vector<double>>{{0, 1, 2}, {2, 3, 4}, {4, 5, 6}}));
  EXPECT_THAT(earned, testing::ElementsAre(3, 4, 105, 106, 7));
}

// A windfall of 1 for one asset, and nothing after it, earns just the weight that the past gave it.
TEST(WalkForward, WeightsDoNotDependOnThePresentOrTheFuture) {
  const models::Data market = models::simulated_market({.rows = 60, .assets = 3});
  const std::vector<double> usual = walk_forward(market, 30, 5, minimum_variance);
  for (const std::size_t row : {30, 40, 44}) {
    models::Data changed = market;
    std::fill(changed.values.begin() + static_cast<std::ptrdiff_t>(3 * row), changed.values.end(),
              0);
    changed.values[3 * row] = 1;
    const std::vector<double> earned = walk_forward(changed, 30, 5, minimum_variance);
    for (std::size_t i = 0; i < row - 30; ++i) EXPECT_EQ(earned[i], usual[i]);
    const std::size_t settled = row / 5 * 5;
    EXPECT_EQ(earned[row - 30], minimum_variance(rows_of(market, settled - 30, settled))[0]);
  }
}

// Uncorrelated assets are weighted by their inverse variances, here 1/3 and 1/8, whatever their
// means and skews.
TEST(WalkForward, MinimumVarianceIgnoresMeanAndSkew) {
  models::Data returns{{"a", "b"}, {}};
  for (const double a : {6, 6, 6, 2}) {
    for (const double b : {-2, -2, 4}) returns.values.insert(returns.values.end(), {a, b});
  }
  EXPECT_NEAR(minimum_variance(returns)[0], 8.0 / 11, 1e-4);
}

TEST(HeldOut, SplitsWholeBlocksIntoDisjointHalves) {
  const Split split = split_in_blocks(numbered_rows(100), 10, 1);
  std::vector<double> all = split.training.column(0);
  ASSERT_EQ(all.size(), 50);
  for (std::size_t i = 0; i < all.size(); ++i) EXPECT_EQ(std::fmod(all[i], 10), i % 10);
  for (const double row : split.held_out.column(0)) all.push_back(row);
  EXPECT_THAT(all, testing::UnorderedElementsAreArray(numbered_rows(100).column(0)));
  EXPECT_NE(split_in_blocks(numbered_rows(100), 10, 2).training.values, split.training.values);
}

TEST(HeldOut, TailMeanAveragesTheLargestLosses) {
  EXPECT_EQ(tail_mean({5, 1, 9, 3, 7, 2, 4, 0}, 0.25), 8);
  EXPECT_EQ(tail_mean({5, 1, 9}, 0.01), 9);
}

}  // namespace
}  // namespace lprisk::experiments::baselines
