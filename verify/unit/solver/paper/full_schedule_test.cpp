// Theorem 1 with its own, unscaled parameters, on a problem tiny enough for that.
#include <cmath>

#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

TEST(FullSchedule, TheoremOneKeepsAPromiseThatTheStartDoesNotMeet) {
  // F = x xi on [0, 2], with xi = 0.55 or 0.45: at c = 0.01, h = (0.5 + 0.0005 / sqrt(2)) x.
  auto loss = [](ConstVector x, Engine& engine, Vector g) {
    g[0] = 0.45 + 0.1 * static_cast<double>(engine() & 1U);
    return g[0] * x[0];
  };
  const auto error = [](double x) { return (0.5 + 0.0005 / std::sqrt(2)) * x; };
  const theory::Constants constants{.lf = 0.5, .sigma_f = 0.05, .beta = 0.1, .mf = 0.1, .lg = 0.01};
  const Options options{.method = Method::paper, .eps = 0.43, .alpha = 0.4, .constants = constants};
  const Result result = solve(loss, Box(1, 0, 2), {2, 0.01}, options);
  ASSERT_TRUE(result.guarantee) << result.message;
  const Guarantee promise = result.guarantee.value_or(Guarantee{});
  EXPECT_EQ(promise.theorem, 1);
  EXPECT_GT(result.calls.steps, 100'000'000U);
  EXPECT_GT(promise.returned_confidence, 0.25);
  EXPECT_LE(error(result.x[0]), promise.returned_eps);
  EXPECT_GT(error(1), promise.returned_eps) << "a method that stays at x0 would pass";
}

}  // namespace lprisk::test
