// Theorem 1 with its own, unscaled parameters, on a problem tiny enough for that.
#include <cmath>

#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

TEST(FullSchedule, TheoremOneRunsToItsEndAndMeetsEps) {
  // F = x xi on [0, 1], with xi = 2.1 or 1.9: at c = 0.1, h = (2 + 0.01 / sqrt(2)) x.
  // So h* = 0, and the start x = 1/2 errs by 1.004: the run has to move to meet eps.
  auto loss = [](ConstVector x, Engine& engine, Vector g) {
    g[0] = (engine() & 1U) != 0 ? 2.1 : 1.9;
    return g[0] * x[0];
  };
  const theory::Constants constants{
      .lf = 2, .dx = 1, .sigma_f = 0.1, .beta = 0.1, .mf = 0.1, .lg = 0.02, .dv2 = 0.125};
  const Options options{.method = Method::paper, .eps = 0.9, .alpha = 0.9, .constants = constants};
  const Result result = solve(loss, Box(1, 0, 1), {2, 0.1}, options);
  EXPECT_EQ(result.status, Status::schedule_complete) << result.message;
  ASSERT_TRUE(result.guarantee);
  EXPECT_EQ(result.guarantee->theorem, 1);
  EXPECT_GT(result.calls.steps, 10'000'000U);
  EXPECT_LE((2 + 0.01 / std::sqrt(2)) * result.x[0], 0.9);
}

}  // namespace lprisk::test
