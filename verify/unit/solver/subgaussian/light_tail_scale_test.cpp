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

}  // namespace lprisk::test
