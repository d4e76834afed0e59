// Runs the C++ in docs/library.md.
#include <cmath>
#include <random>

#include <lprisk/lowerbound/bound.hpp>
#include <lprisk/lowerbound/minimax.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

TEST(Manual, ItsExamplesDoWhatTheySay) {
#include <library.inc>

  // Without risk the level is the 80% quantile of demand, 100 log 5. Fear of shortage raises it.
  EXPECT_GT(stock.x[0], 100 * std::log(5.0));
  EXPECT_TRUE(stock.estimate && !stock.proof);
  EXPECT_EQ(checked.status, Status::estimated_optimal);
  EXPECT_LE(within.gap, 1);
  EXPECT_EQ(within.confidence, 0.9);
  EXPECT_NEAR(hedge.objective, 1.0 / 3, at_most + 1e-15);
  EXPECT_LT(at_most, 1e-5);
  EXPECT_THAT(worst_case, Pointwise(DoubleNear(1e-3), Doubles{1.0 / 3, 2.0 / 3}));
  EXPECT_THAT(diagonal.x, Pointwise(DoubleNear(1e-6), Doubles{1, 1}));
  EXPECT_GE(score.high, best_possible);
}

}  // namespace lprisk::test
