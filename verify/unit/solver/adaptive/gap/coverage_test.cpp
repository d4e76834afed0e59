// How often the bound on the gap is wrong: a small version of the coverage study. At alpha = 0.1,
// over 25 errors in 100 runs have a probability below 5e-6.
#include <cmath>

#include <lprisk/experiments/problems/problems.hpp>
#include <lprisk/solver/adaptive/gap/replicates.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

namespace problems = experiments::problems;

constexpr std::uint32_t kRuns = 100;
constexpr int kMostErrors = 25;

struct LowCounts {
  int bounds = 0;
  int means = 0;  // The control: the bound without its margin.
  double median_bound = 0;
};

LowCounts bounds_at(const problems::Problem& problem, const Doubles& x, std::uint64_t calls) {
  const detail::Saddle saddle{*problem.oracle, *problem.domain, theory::Lifting(problem.risk)};
  const detail::ProxFunction prox(*problem.domain, x);
  const Options options;
  detail::Monitor monitor(options);
  LowCounts low;
  Doubles bounds;
  for (std::uint32_t run = 0; run < kRuns; ++run) {
    const detail::BoundOutcome outcome =
        bound_gap(saddle, prox, x, {calls, 0.1, {1, run}}, monitor);
    bounds.push_back(outcome.bound.value().gap);
    low.bounds += bounds.back() < problem.gap(x) ? 1 : 0;
    low.means += outcome.mean < problem.gap(x) ? 1 : 0;
  }
  low.median_bound = median(bounds);
  return low;
}

}  // namespace

TEST(Coverage, TheBoundAtAPoorPointIsSeldomLowAndNotFarAbove) {
  const Doubles centre(4, 0.25);
  for (const problems::Problem& problem :
       {problems::cone(0.3), problems::cone(0, {3, 0.5}), problems::cone(1, {1.3, 1})}) {
    const LowCounts low = bounds_at(problem, centre, 20'000);
    EXPECT_LE(low.bounds, kMostErrors) << problem.name;
    EXPECT_LT(low.median_bound, 3 * problem.gap(centre)) << problem.name;
  }
}

TEST(Coverage, ItWouldOftenBeLowWithoutItsMargin) {
  // The loss is linear in x, so the replicates' mean has next to no bias to protect it.
  const LowCounts low = bounds_at(problems::rare_loss(0.2), {0.5}, 20'000);
  EXPECT_LE(low.bounds, kMostErrors);
  EXPECT_GT(low.means, kMostErrors);
}

TEST(Coverage, ARareLossFoolsOnlyASampleThatIsTooSmallForIt) {
  // Until a loss comes x = 1 looks best, and its gap is 8 eps.
  const problems::Problem problem = problems::rare_loss(3e-4);
  const auto wrong_stops = [&](std::optional<double> rarest_event) {
    int wrong = 0;
    for (std::uint64_t seed = 0; seed < kRuns; ++seed) {
      const Result result = problem.solve(
          {.eps = 1e-3, .max_calls = 250'000, .seed = seed, .rarest_event = rarest_event});
      wrong += result.status == Status::estimated_optimal && problem.gap(result.x) > 1e-3 ? 1 : 0;
    }
    return wrong;
  };
  EXPECT_LE(wrong_stops(std::nullopt), kMostErrors);
  EXPECT_GT(wrong_stops(0.02), kMostErrors);
}

}  // namespace lprisk::test
