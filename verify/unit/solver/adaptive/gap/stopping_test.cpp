// What solve() does with the bound on the gap. These are seeded runs, in which the bound is many
// times the true gap.
#include <cmath>

#include <lprisk/experiments/problems/problems.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

using experiments::problems::Problem;
using testing::ElementsAre;
using testing::IsEmpty;

// F = |x - xi|^2 / 2 in two dimensions, with xi uniform on the unit square. By symmetry, h is least
// at the square's centre.
double scatter(ConstVector x, Engine& engine, Vector g) {
  g[0] = x[0] - uniform(engine);
  g[1] = x[1] - uniform(engine);
  return (g[0] * g[0] + g[1] * g[1]) / 2;
}

Result solve_scatter(const Options& options) { return solve(scatter, Box(2, -1, 3), {}, options); }

void expect_stop(const Problem& problem, double eps) {
  const Result result = problem.solve({.eps = eps, .max_calls = 3'000'000});
  EXPECT_EQ(result.status, Status::estimated_optimal) << problem.name << ": " << result.message;
  const GapBound bound = result.gap_bound.value();
  EXPECT_LE(problem.gap(result.x), bound.gap + 1e-12) << problem.name;
  EXPECT_LE(bound.gap, eps) << problem.name;
  EXPECT_LE(bound.rarest_event, 1e-4);
  EXPECT_EQ(bound.confidence, 0.9);
  EXPECT_EQ(result.iterations.back().gap_bound, bound.gap);
  EXPECT_THAT(result.warnings, IsEmpty());
}

// Passes on only the four functions that a domain must have, so the method learns no metric.
struct OwnDomain final : Domain {
  explicit OwnDomain(std::shared_ptr<const Domain> inner) : set(std::move(inner)) {}
  [[nodiscard]] Doubles centre() const override { return set->centre(); }
  [[nodiscard]] double diameter() const override { return set->diameter(); }
  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override {
    set->prox(from, direction, step, to);
  }
  void minimise_linear(ConstVector direction, Vector to) const override {
    set->minimise_linear(direction, to);
  }
  std::shared_ptr<const Domain> set;
};

}  // namespace

TEST(Stopping, MeetsAHundredthOfTheSemideviation) {
  namespace problems = experiments::problems;
  Problem own = problems::market({.rows = 2000});
  own.domain = std::make_shared<OwnDomain>(own.domain);
  for (const Problem& problem :
       {problems::regression({.unit_ratio = 1e4, .rows = 2000}), problems::distant_z(20),
        problems::market({.assets = 5, .rows = 2000}, {3, 0.5}), problems::cone(0.3), own}) {
    expect_stop(problem, problem.semideviation / 100);
  }
}

TEST(Stopping, MeetsEpsWhereZIsZero) { expect_stop(experiments::problems::cone(0), 1e-3); }

TEST(Stopping, MeetsEpsAtAKinkWithNoNoise) {
  const auto distance = [](ConstVector x) {
    return std::abs(x[0] - 0.3) + 2 * std::abs(x[1] + 0.4);
  };
  const auto sure = [&](ConstVector x, Engine&, Vector g) {
    g[0] = x[0] > 0.3 ? 1 : -1;
    g[1] = x[1] > -0.4 ? 2 : -2;
    return distance(x);
  };
  const Result result = solve(sure, Box(2, -1, 1), {}, {.eps = 1e-3, .max_calls = 1'000'000});
  EXPECT_EQ(result.status, Status::estimated_optimal);
  EXPECT_LE(distance(result.x), result.gap_bound.value().gap + 1e-12);
}

TEST(Stopping, ARunWithoutEpsShowsItsBoundForATenthOfItsCalls) {
  const Result result = solve_scatter({});
  const GapBound bound = result.gap_bound.value();
  EXPECT_EQ(result.status, Status::call_limit);
  EXPECT_LE(bound.rarest_event, 1e-4);
  EXPECT_LT(bound.gap, result.semideviation / 50);
  EXPECT_THAT(result.message, HasSubstr("the gap is at most"));
  EXPECT_LT(result.calls.evaluation - result.estimate.value().samples, 110'000U);
  EXPECT_EQ(result.iterations.back().gap_bound, bound.gap);
  EXPECT_GT(result.iterations[result.iterations.size() - 2].gap_bound, bound.gap);
}

TEST(Stopping, CountsEveryCall) {
  for (const std::optional<double> eps : {std::optional<double>(), {1e-9}, {1e-2}}) {
    std::uint64_t made = 0;
    const auto counted = [&](ConstVector x, Engine& engine, Vector g) {
      return ++made, scatter(x, engine, g);
    };
    const Result result = solve(counted, Box(2, -1, 3), {}, {.eps = eps, .max_calls = 400'000});
    EXPECT_EQ(result.calls.total(), made);
    EXPECT_LE(made, 400'000U);
    EXPECT_GT(result.calls.evaluation, 2 * result.gap_bound.value().samples);
  }
}

TEST(Stopping, WaitsForASampleThatCoversTheRarestEvent) {
  const Result early = solve_scatter({.eps = 1, .max_calls = 50'000});
  EXPECT_EQ(early.status, Status::call_limit);
  EXPECT_LT(early.gap_bound.value().gap, 1);
  EXPECT_THAT(early.warnings, ElementsAre(HasSubstr("raise rarest_event")));

  for (const double rarest : {1e-2, 2e-5}) {
    const Result result = solve_scatter({.eps = 100, .rarest_event = rarest});
    const GapBound bound = result.gap_bound.value();
    EXPECT_EQ(result.status, Status::estimated_optimal);
    EXPECT_LE(bound.rarest_event, rarest);
    EXPECT_LT(std::pow(1 - rarest, bound.samples), 0.025);
    EXPECT_LT(static_cast<double>(result.calls.total()) * rarest, 25);
  }
}

TEST(Stopping, RefusesARarestEventThatItCannotUse) {
  EXPECT_THAT(refusal([] { return solve_scatter({.rarest_event = 0}); }),
              HasSubstr("rarest_event is 0"));
  EXPECT_THAT(refusal([] { return solve_scatter({.rarest_event = 1e-6}); }),
              HasSubstr("raise max_calls"));
  EXPECT_THAT(refusal([] { return solve(hedge(), Simplex(2), {}, {.rarest_event = 0.1}); }),
              HasSubstr("only to method bisection on an oracle"));
}

TEST(Stopping, FallsBackIfTheOracleDoesNotReplay) {
  Engine own(3);
  const auto private_engine = [&](ConstVector x, Engine&, Vector g) { return scatter(x, own, g); };
  const Result result = solve(private_engine, Box(2, -1, 3), {}, {.eps = 2e-3});
  EXPECT_EQ(result.status, Status::estimated_optimal);
  EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("other losses at the same x")));

  const auto uneven = [](ConstVector x, Engine& engine, Vector g) {
    if (uniform(engine) < x[0]) engine.discard(1);
    return scatter(x, engine, g);
  };
  EXPECT_THAT(solve(uneven, Box(2, -1, 3), {}, {.max_calls = 100'000}).warnings,
              ElementsAre(HasSubstr("depends on x")));
}

TEST(Stopping, AnOracleThatDrawsWholeBatchesReplaysAndGetsLargeOnes) {
  struct Batched final : Oracle {
    double sample(ConstVector x, Engine& engine, Vector g) const override {
      return scatter(x, engine, g);
    }
    void sample_batch(ConstVector x, Engine& engine, const Batch& batch) const override {
      ++batches;
      Engine of_batch(engine());
      Oracle::sample_batch(x, of_batch, batch);
    }
    [[nodiscard]] std::size_t preferred_batch() const override { return 1024; }
    mutable std::uint64_t batches = 0;
  } oracle;
  const Result result = solve(oracle, Box(2, -1, 3), {}, {.eps = 1e-2, .rarest_event = 1e-5});
  EXPECT_EQ(result.status, Status::estimated_optimal);
  EXPECT_THAT(result.warnings, IsEmpty());
  EXPECT_GT(result.calls.total() / oracle.batches, 128U);

  oracle.batches = 0;
  EXPECT_LT(solve(oracle, Box(2, -1, 3)).gap_bound.value().gap, 1e-2);
  EXPECT_LT(oracle.batches, 3500U);
}

TEST(Stopping, NeverGivesABoundForAnotherPoint) {
  std::atomic<bool> interrupt = false;
  Options options{.interrupt = &interrupt};
  options.on_iteration = [&](const Iteration& row, ConstVector) {
    interrupt = row.gap_bound.has_value();
  };
  const Result interrupted = solve_scatter(options);
  EXPECT_FALSE(interrupted.gap_bound);
  EXPECT_THAT(interrupted.warnings, ElementsAre(HasSubstr("interrupted")));
  EXPECT_THAT(solve_scatter({.max_calls = 1000}).warnings, ElementsAre(HasSubstr("too few calls")));
}

TEST(Stopping, ATableShowsItsProvenGapWithoutEps) {
  const Result result = solve(hedge(), Simplex(2), {}, {.method = Method::bisection});
  int shown = 0;
  for (const Iteration& row : result.iterations) {
    EXPECT_FALSE(row.gap_bound);
    if (!row.lower_bound) continue;
    ++shown;
    EXPECT_LE(row.lower_bound, 1.0 / 3 + 1e-12);
    EXPECT_GE(row.objective, 1.0 / 3 - 1e-12);
  }
  EXPECT_GE(shown, 8);
  EXPECT_EQ(result.calls.evaluation, 2 * shown);
  EXPECT_FALSE(result.gap_bound);
}

}  // namespace lprisk::test
