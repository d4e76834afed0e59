#include <cmath>
#include <numbers>

#include <lprisk/solver/subgaussian/light_tail_scale.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

TEST(LightTailScale, SolvesTheTwoPointCase) {
  // 0.9 + 0.1 exp(9 / sigma^2) = e.
  const double sigma = 3 / std::sqrt(std::log(10 * (std::numbers::e - 0.9)));
  const double found = detail::light_tail_scale({Doubles{0, 3}, Doubles{0.9, 0.1}}, 2);
  EXPECT_GE(found, sigma);
  EXPECT_NEAR(found, sigma, 1e-8);
}

TEST(LightTailScale, HoldsAtAnyOrderSizeAndRarity) {
  // 1 - q + q exp((size / sigma)^order) = e. The third value is impossible.
  for (const double q : {1.0, 0.3, 1e-300}) {
    for (const double size : {1e-200, 7.0}) {
      const double sigma = size / std::pow(std::log((std::numbers::e - 1) / q + 1), 1 / 3.5);
      const double found =
          detail::light_tail_scale({Doubles{size, 0, 1e300}, Doubles{q, 1 - q, 0}}, 3.5);
      EXPECT_GE(found / sigma, 1 - 1e-15);
      EXPECT_LE(found / sigma, 1 + 1e-9 / 3.5);
    }
  }
}

TEST(LightTailScale, IsZeroForZero) { EXPECT_EQ(detail::light_tail_scale({Doubles{0, 0}}, 2), 0); }

}  // namespace lprisk::test
