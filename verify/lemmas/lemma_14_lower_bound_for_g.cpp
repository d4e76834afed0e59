// Lemma 14. Finding g to within nu takes more than 2^-13 L^2 D^2 / nu^2 calls on some member.
// Assumes: p = 2; nu < 2^(-20/3) L D, which the paper's statement leaves to its proof.
#include <algorithm>

#include <lprisk/verify/support/hard_family.hpp>

namespace lprisk::verify {

CHECK(lemma_14, too_few_calls_miss, Way::exact) {
  using std::pow;
  const lowerbound::Family family = draw_family(test, true);
  const auto [p, l, d, s0] = family;
  const double nu = draw_length(test, "nu", pow(2, -20.0 / 3) * l * d, 1e-3, 0.999);
  const Hard plus(family, lemma14_instance(family, nu).t());
  const Hard minus(family, -plus.t);
  const double calls = lemma14_calls(family, nu);
  test.equal("the bound as printed", calls, pow(2, -13) * pow(l * d / nu, 2));
  test.equal("t solves its equation", plus.t,
             pow(2, 8.5) * pow(nu / d, 1.5) / l / std::sqrt(d + 2 * s0 / (1 - plus.alpha)));

  // Without a spike a method gives the same answer x on both members.
  const double x = draw_x(test, plus);
  const double worse = std::max(plus.g(x), minus.g(x)) - plus.g(plus.x_star());
  test.at_most("any x errs by 2 nu on one of them", 2 * nu, worse);
  test.at_most("the bound is below 1 / (2 alpha)", calls, 1 / (2 * plus.alpha));
  test.at_most("so that many calls leave an error of nu", nu,
               std::exp(calls * std::log1p(-plus.alpha)) * worse);
}

}  // namespace lprisk::verify
