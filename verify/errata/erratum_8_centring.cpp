// Erratum E8. Lemma 18's proof takes E |l' - E l'|^2 <= E |l'|^2 in the dual norm, which can fail
// unless that norm is Euclidean. What the proof needs is Var(l' . v) <= |v|^2 E |l'|^2, which
// holds.
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

// l' is (1, 1, 1) with one sign changed at random. The dual norm is the maximum norm.
CHECK(erratum_8, maximum_norm, Way::example) {
  const Variable entry{{-1, 1, 1}, Vec(3, 1.0 / 3)};
  // Every outcome has these three entries, in some order, and each entry has this law.
  const double norm = entry.magnitude();
  const double centred = entry.map([&](double value) { return value - entry.mean(); }).magnitude();
  test.equal("E |l'|^2", norm * norm, 1);
  test.equal("E |l' - E l'|^2 is larger", centred * centred, 16.0 / 9);
}

CHECK(erratum_8, corrected_bound, Way::exact) {
  const Site site = draw_site(test);
  const Inner& inner = site.inner;
  const Vec v = plus(site.u, -1, inner.start());
  const Variable products =
      inner.problem.variable([&](std::size_t i) { return dot(inner.direction(site.u, i), v); });
  const std::size_t n = inner.problem.set.dimension;
  // |v|^2 <= 2 V(u_0, u), which is how the proof goes on.
  const double length2 =
      2 * inner.problem.set.divergence(inner.start(), site.u) + v[n] * v[n] + v[n + 1] * v[n + 1];
  const double moment = inner.direction_norms(site.u).mean_square();
  test.at_most("Var(l' . v)", products.variance(), length2 * moment, 1e-6 * moment);
}

}  // namespace lprisk::verify
