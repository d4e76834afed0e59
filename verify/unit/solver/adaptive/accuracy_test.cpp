// Method::bisection on simulators, beside the exactly solved sample average, and in its corners. No
// theorem covers it, so these are seeded regression tests.
#include <cmath>

#include <lprisk/experiments/baselines/baselines.hpp>
#include <lprisk/experiments/problems/problems.hpp>
#include <lprisk/solver/adaptive/schedule.hpp>
#include <lprisk/solver/domains/polytope.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

namespace problems = experiments::problems;
using problems::Problem;
using problems::Regression;

constexpr std::uint64_t kCalls = 1'000'000;
constexpr std::uint64_t kSeeds = 15;

double median_gap(const Problem& problem, std::uint64_t calls = kCalls, Doubles start = {}) {
  Options options{.max_calls = calls, .start = std::move(start)};
  Doubles gaps;
  for (options.seed = 1; options.seed <= kSeeds; ++options.seed) {
    gaps.push_back(problem.gap(problem.solve(options).x));
  }
  return median(gaps);
}

double sample_average_gap(const Problem& problem) {
  Doubles gaps;
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    gaps.push_back(problem.gap(experiments::baselines::sample_average(
        *problem.table, *problem.domain, problem.risk, kCalls, seed)));
  }
  return median(gaps);
}

template <class Set>
Problem on(const Set& domain, const Scenarios& table, const Risk& risk = {}) {
  return problems::from_table("", table, std::make_shared<Set>(domain), risk);
}

// A box as a user would write it, which can be made to fail.
class UsersBox final : public Domain {
 public:
  explicit UsersBox(Box box, int good_steps = -1) : box_(std::move(box)), left_(good_steps) {}
  Doubles centre() const override { return box_.centre(); }
  double diameter() const override { return box_.diameter(); }
  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override {
    box_.prox(from, direction, step, to);
    if (left_-- == 0) to.back() = std::nan("");
  }
  void minimise_linear(ConstVector direction, Vector to) const override {
    box_.minimise_linear(direction, to);
  }

 private:
  Box box_;
  mutable int left_;
};

class BatchingOracle final : public Oracle {
 public:
  BatchingOracle(std::shared_ptr<const Oracle> inner, std::size_t preferred)
      : inner_(std::move(inner)), preferred_(preferred) {}
  double sample(ConstVector x, Engine& engine, Vector g) const override {
    return ++batches, inner_->sample(x, engine, g);
  }
  void sample_batch(ConstVector x, Engine& engine, const Batch& batch) const override {
    ++batches;
    inner_->sample_batch(x, engine, batch);
  }
  std::size_t preferred_batch() const override { return preferred_; }

  mutable std::size_t batches = 0;

 private:
  std::shared_ptr<const Oracle> inner_;
  std::size_t preferred_;
};

}  // namespace

TEST(Accuracy, IsNearTheSampleAveragesOnEveryDomain) {
  using Kind = Loss::Kind;
  const Scenarios bills = table_of(problems::Market{.least_volatility = 1e-3, .rows = 2000});
  Doubles half(20);
  std::fill_n(half.begin(), 10, 1);
  const Polytope mandate({Doubles(20, -0.1),
                          Doubles(20, 0.2),
                          {{"budget", Doubles(20, 1.0), 1, 1}, {"stocks", half, 0.2, 0.7}}});
  int index = 0;
  for (const Problem& problem :
       {problems::regression({10, 1e4, 0, Kind::squared, 2000}),
        problems::regression({10, 1, 0.999, Kind::huber, 2000}, {3, 1}),
        problems::regression({10, 100, 0.5, Kind::logistic, 2000}, {1.5, 0.5}),
        problems::regression({10, 100, 0, Kind::huber, 2000}, {8, 1}),
        on(Ball(10, 3), table_of(Regression{10, 1e3, 0.9, Kind::huber, 2000})),
        on(Budget(20, -0.5, 1), bills), on(mandate, bills),
        problems::regression({120, 100, 0.9, Kind::huber, 1500})}) {
    ++index;
    EXPECT_LE(median_gap(problem), 3 * sample_average_gap(problem)) << "problem " << index;
  }
}

// The control: a user's domain keeps its own prox function, which is far from enough here.
TEST(Accuracy, IsOwedToTheLearnedMetric) {
  Problem problem = problems::regression({10, 100, 0, Loss::Kind::huber, 2000});
  const double learned = median_gap(problem);
  problem.domain = std::make_shared<UsersBox>(Box(10, -2, 2));
  EXPECT_GT(median_gap(problem), 30 * learned);
}

TEST(Accuracy, DoesNotDependOnUnitsOrOnLooseBounds) {
  Regression design{10, 1, 0.5, Loss::Kind::huber, 2000};
  Problem plain = problems::regression(design);
  const double gap = median_gap(plain);
  design.unit_ratio = 1e9;
  Doubles lower, upper;
  for (int j = 0; j < 10; ++j) {
    upper.push_back(2 * std::pow(10, -j));
    lower.push_back(-upper.back());
  }
  const Scenarios table = table_of(design);
  Doubles gaps;
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    const Options options{.method = Method::bisection, .seed = seed};
    gaps.push_back(solve(table, Box(lower, upper), {}, options).objective - plain.optimum);
  }
  EXPECT_LT(median(gaps), 2 * gap);
  plain.domain = std::make_shared<Box>(10, -1e10, 1e10);
  EXPECT_LT(median_gap(plain), 2 * gap);
  plain.domain = std::make_shared<Box>(10, -2, 1e10);  // The start is then far away too.
  EXPECT_LT(median_gap(plain), 3 * gap);
}

TEST(Accuracy, SurvivesASingularMetric) {
  // The further features repeat one, are always zero, and are nonzero in one row of 500.
  const Scenarios base = table_of(Regression{4, 100, 0, Loss::Kind::huber, 2000});
  Doubles entries;
  for (std::size_t i = 0; i < base.rows(); ++i) {
    entries.insert(entries.end(), base.row(i).begin(), base.row(i).end());
    entries.insert(entries.end(), {base.row(i)[3], 0, i % 500 == 0 ? 1.0 : 0.0});
  }
  const Doubles responses(base.responses().begin(), base.responses().end());
  const Problem problem = on(Box(7, -2, 2), {7, entries, base.loss(), responses});
  EXPECT_LE(median_gap(problem), 3 * sample_average_gap(problem));
}

// Each bound is three times the gap of a plug-in or compositional method with a good step.
TEST(Accuracy, ZFollowsXQuickly) {
  EXPECT_LE(median_gap(problems::distant_z(), 20'000), 3 * 7e-4);
  EXPECT_LE(median_gap(problems::cone(0.01), 100'000), 3 * 9e-6);
  EXPECT_LE(median_gap(problems::cone(0), 100'000), 3 * 3e-4);
}

TEST(Accuracy, TheAverageForgetsTheWayToACorner) {
  EXPECT_LE(median_gap(problems::distant_z(30), 100'000), 1e-12);
}

TEST(Accuracy, ARareLossIsHeeded) {
  const Problem problem = problems::rare_loss();
  EXPECT_LE(median_gap(problem), problem.gap(Doubles{1}) / 10);
}

TEST(Corners, AWeightOfZeroAtTheStartCanGrowUnderEntropy) {
  Doubles start(30);
  start.back() = 1;
  EXPECT_LE(median_gap(problems::distant_z(30, Simplex::Prox::entropy), 20'000, start), 1e-3);
}

TEST(Corners, ExtremeScalesOfTheLossChangeNothing) {
  const Box box(2, 0, 3);
  const UsersBox own(box);
  for (const Domain* domain : std::array<const Domain*, 2>{&box, &own}) {
    for (const double unit : {1e-250, 1e250}) {
      auto loss = [=](ConstVector x, Engine& engine, Vector g) {
        const double a = x[0] - uniform(engine, 0, 2), b = x[1] - uniform(engine, 1, 3);
        g[0] = unit * a;
        g[1] = unit * b;
        return unit * (a * a + b * b) / 2;
      };
      EXPECT_THAT(solve(loss, *domain, {}, {.max_calls = 100'000}).x,
                  Pointwise(DoubleNear(0.02), {1.0, 2.0}))
          << "unit " << unit;
    }
  }
}

TEST(Corners, ANanFromAUsersProxIsBlamedOnTheDomain) {
  for (const int good_steps : {0, 20}) {
    EXPECT_THAT(refusal([&] { return solve(TwoTargets(), UsersBox(Box(1, 0, 3), good_steps)); }),
                HasSubstr("the domain's prox returned nan in coordinate 1"));
  }
}

TEST(Corners, AnOracleGetsTheBatchesThatItPrefers) {
  const Problem problem = problems::regression({10, 100, 0, Loss::Kind::huber, 2000});
  const double gap = median_gap(problem);
  for (const std::size_t preferred : {1000U, 4000U}) {
    Problem batched = problem;
    const auto oracle = std::make_shared<BatchingOracle>(problem.oracle, preferred);
    batched.oracle = oracle;
    EXPECT_LE(median_gap(batched), 2 * gap);

    // The search alone, without the calls that bound its gap.
    const detail::Saddle saddle{*oracle, *problem.domain, theory::Lifting(problem.risk)};
    const detail::AdaptiveSetting setting{kCalls};
    const Options options;
    detail::Monitor monitor(options);
    oracle->batches = 0;
    detail::AdaptiveSchedule schedule(saddle, setting, options, monitor);
    static_cast<void>(bisect(schedule.fresh_bracket(), schedule,
                             make_inner_solver(saddle, Variant::plain, 1, monitor), {}, monitor));
    EXPECT_GT(monitor.calls.total(), kCalls - preferred);
    EXPECT_LE(oracle->batches, 1500U);
  }
}

}  // namespace lprisk::test
