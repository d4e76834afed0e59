// Lemma 2. Phi(x, y) = y + c (E (F - y)_+^p)^(1/p) never falls as y rises.
// Assumes: c <= 1. Stated for p = 2, checked for every p.
#include <algorithm>

#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

CHECK(lemma_02, monotone_in_y, Way::exact) {
  const auto [f, risk] = draw_loss(test);
  const double y = draw_level(test, "y", f);
  const double rise = draw_length(test, "rise", f.magnitude());
  const theory::Lifting lifting(risk);
  const double before = lifting.capital_phi(f.law(), y);
  const double after = lifting.capital_phi(f.law(), y + rise);
  const double scale = f.magnitude() + std::abs(y);

  test.equal("Phi", before, y + risk.c * f.upper_norm(y, risk.p), scale);
  test.at_most("the norm's fall is at most y's rise", before - after + rise, rise, scale);
}

}  // namespace lprisk::verify
