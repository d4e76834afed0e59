// Erratum E6. Lemma 8's proof takes h(x) to be the infimum of L(x, y, z, 0) over all of Y and z.
// That needs y >= f(x). What the proof needs is h(x) <= max over lambda of L, which holds.
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

CHECK(erratum_6, zero_loss, Way::example) {
  const Variable zero{{0}, {1}};
  const Risk risk{2, 0.5};
  test.equal("h", risk_of(zero, risk), 0);
  test.equal("L at y = -1 is less", lagrangian(zero, risk, {.y = -1, .z = 2, .lambda = 0}), -0.5);
}

CHECK(erratum_6, corrected_bound, Way::exact) {
  const auto [inner, u] = draw_site(test);
  const double mean = inner.problem.losses(u).mean();
  test.at_most("h <= max over lambda of L", inner.problem.h(u) - mean, inner.upper(u) - mean,
               inner.magnitude());
}

}  // namespace lprisk::verify
