#include <cmath>

#include <lprisk/theory/lifting.hpp>
#include <lprisk/verify/unit/close_to.hpp>

namespace lprisk::test {
namespace {

// At p = 4 and c = 0.6, P = 4^(1/3) and kappa = c (p - 1) p^(-p/(p-1)).
const Risk kQuartic{4, 0.6};
const double kKappa = 1.8 * std::pow(4, -4.0 / 3);
constexpr theory::Auxiliary kAt{.y = 1.5, .z = 5, .lambda = 0.3};

}  // namespace

TEST(Lifting, ItsConstantsAreThoseOfSectionFive) {
  const theory::Lifting lifting(kQuartic);
  EXPECT_THAT(lifting.z_cost(), close_to(kKappa));
  EXPECT_THAT(lifting.optimal_z(7), close_to(7 * std::cbrt(4)));
}

TEST(Lifting, ASampleAboveYPaysThePenalty) {
  // F - y = 7, which is 1.4 z.
  const theory::Lifting lifting(kQuartic);
  EXPECT_THAT(lifting.sample_lagrangian(8.5, kAt),
              close_to(0.6 * 2401 / 125 + 1.5 + 5 * kKappa + 0.3 * 7));
  const theory::Partials d = lifting.sample_partials(8.5, kAt);
  EXPECT_THAT((Doubles{d.f, d.y, d.z, d.lambda}),
              close_to({2.4 * 2.744 + 0.3, 0.7 - 2.4 * 2.744, kKappa - 1.8 * 3.8416, 7}));
}

TEST(Lifting, ASampleBelowYDoesNot) {
  const theory::Lifting lifting(kQuartic);
  EXPECT_THAT(lifting.sample_lagrangian(-1, kAt), close_to(1.5 + 5 * kKappa - 0.3 * 2.5));
  const theory::Partials d = lifting.sample_partials(-1, kAt);
  EXPECT_THAT((Doubles{d.f, d.y, d.z, d.lambda}), close_to({0.3, 0.7, kKappa, -2.5}));
}

TEST(Lifting, ItsMeansMatchAHandComputation) {
  // E F = 0.9, and E (F - y)_+^4 = 0.2 * 7^4.
  const Doubles values{-1, 8.5};
  const Doubles probabilities{0.8, 0.2};
  const Law law{values, probabilities};
  const theory::Lifting lifting(kQuartic);
  const double phi = 0.6 * 480.2 / 125 + 1.5 + 5 * kKappa;
  EXPECT_THAT(lifting.phi(law, kAt.y, kAt.z), close_to(phi));
  EXPECT_THAT(lifting.lagrangian(law, kAt), close_to(phi - 0.3 * 0.6));
  EXPECT_THAT(lifting.capital_phi(law, kAt.y), close_to(1.5 + 0.6 * std::pow(480.2, 0.25)));
}

TEST(Lifting, NeedsAnOrderAboveOneAndAValidWeight) {
  EXPECT_THAT(refusal([] { return theory::Lifting({1, 1}); }), HasSubstr("needs p > 1"));
  EXPECT_THAT(refusal([] { return theory::Lifting({1.01, 2}); }), HasSubstr("c is 2"));
}

}  // namespace lprisk::test
