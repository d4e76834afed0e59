// The paper's bounds with numbers put in. No two constants are equal and none is 1 or 2, so a wrong
// factor or exponent changes the value.
#include <cmath>

#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/theory/subgaussian_bounds.hpp>
#include <lprisk/verify/unit/close_to.hpp>

namespace lprisk::test {
namespace {

using std::pow;
using namespace theory::detail;

// R = 7, L_f^2 + sigma_f^2 = 8.5, and (c / z)^2 = 0.5625.
constexpr double kC = 0.6;
constexpr double kZ = 0.8;
theory::Constants unequal(const theory::LightTails& tails = {3.5, 4.5, 13, 9}) {
  return {.lf = 1.5,
          .dx = 4,
          .sigma_f = 2.5,
          .beta = 3,
          .mf = 5,
          .lg = 11,
          .dv2 = 6,
          .light_tails = tails};
}

// max(2^(p-2), 1) c / z^(p-1), at p = 1.5 and p = 3.5.
double splitting(double p) { return (p < 2 ? 1 : std::sqrt(8)) * kC / pow(kZ, p - 1); }

}  // namespace

TEST(MomentBounds, TheRadii) {
  EXPECT_EQ(y_radius(unequal()), 7);
  EXPECT_EQ(squared_prox_radius(unequal()), 6 + 98 + 0.5);
}

TEST(MomentBounds, LemmaFiveAndTheirSum) {
  const PartialMoments m = partial_moments(unequal(), kC, kZ);
  const double x = 1.6875 * (121 + 81 + 64 * 8.5 * 49) + 102;
  const double y = 6.75 * (9 + 196) + 3;
  EXPECT_THAT((Doubles{m.x, m.y, m.z, m.lambda}),
              close_to({x, y, 4.32 / 0.4096 * (625 + 16 * 2401) + 0.0675, 410}));
  EXPECT_THAT(direction_moment(unequal(), {2, kC}, kZ), close_to(x + y + 410));
}

TEST(MomentBounds, SectionFiveOnBothSidesOfOrderTwo) {
  for (const double p : {1.5, 3.5}) {
    const double braces = 121 + p * p * 3.25 * pow(25, p - 1) +
                          p * p * (pow(4, p) * 8.5 + pow(4, p - 1)) * pow(49, p - 1);
    EXPECT_THAT(direction_moment(unequal(), {p, kC}, kZ),
                close_to(3 * pow(splitting(p), 2) * braces + 102 + 392 + 18 + 3, 1e-13));
    const double tail = 0.36 / pow(0.64, p - 1) * pow(2, 2 * p - 1) * (pow(25, p) + pow(196, p));
    EXPECT_THAT(scaled_slope_variance(unequal(), {p, kC}, kZ), close_to(pow(p - 1, 2) * tail));
    EXPECT_THAT(value_variance(unequal(), {p, kC}, kZ), close_to(2 * (tail + 9)));
  }
}

TEST(LightTailBounds, LemmaFifteenWithEachTermTheLargest) {
  const auto bound = [](const theory::LightTails& tails) {
    return direction_tail(unequal(tails), {2, kC}, kZ);
  };
  EXPECT_THAT(bound({100, 0, 0, 0}), close_to(4 * (54 * 49 + 6) * 1e4));
  EXPECT_THAT(bound({0, 100, 0, 0}), close_to(4 * (6.75 * 3.25 + 2) * 1e4));
  EXPECT_THAT(bound({0, 0, 100, 0}), close_to(4 * 1.6875 * 1e4));
  EXPECT_THAT(bound({0, 0, 0, 100}), close_to(4 * (35 * 49 + 3)));
}

TEST(LightTailBounds, LemmaSixteenWithEachTermTheLargest) {
  EXPECT_THAT(scaled_slope_tail(unequal({0, 0, 0, 100}), {2, kC}, kZ), close_to(18 * 1e8));
  EXPECT_THAT(scaled_slope_tail(unequal(), {2, kC}, kZ), close_to(18 * (32 * 2401 + 81)));
}

TEST(LightTailBounds, OtherOrders) {
  for (const double p : {1.5, 3.5}) {
    const double a2 = pow(splitting(p), 2);
    const double q = a2 * p * p * pow(196, p - 1);
    EXPECT_THAT(direction_tail(unequal(), {p, kC}, kZ),
                close_to((6 * q + 6) * 12.25 + 40.5 + 3 * a2 * 169 +
                         3 * a2 * p * p * 3.25 * pow(81, p - 1) + 3 * q + 392 + 3));
    EXPECT_THAT(scaled_slope_tail(unequal(), {p, kC}, kZ),
                close_to(0.36 * pow(p - 1, 2) * (pow(324, p) + pow(784, p)) / pow(0.64, p - 1)));
  }
}

}  // namespace lprisk::test
