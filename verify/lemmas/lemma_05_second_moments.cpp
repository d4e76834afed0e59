// Lemma 5. Each partial derivative of the sample Lagrangian has a bounded mean square, of order
// z^-2 in x and y, z^-4 in z, and 1 in lambda.
// Assumes: Assumptions 1 and 2; y and the mean are in Y; p = 2. Theorem 6 has the other orders.
#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/verify/support/generators.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

CHECK(lemma_05, partial_moments, Way::exact) {
  const Site site = draw_site(test, {.p_is_2 = true});
  const Inner& inner = site.inner;
  const std::size_t n = inner.problem.set.dimension;
  const auto mean_square = [&](const std::function<double(const Vec&)>& part) {
    const auto of = [&](std::size_t i) { return part(inner.direction(site.u, i)); };
    return inner.problem.variable(of).mean_square();
  };
  const auto x_norm = [&](const Vec& l) { return inner.problem.set.dual_norm({l.data(), n}); };
  const auto bound =
      theory::detail::partial_moments(inner.constants, inner.problem.risk.c, inner.z);

  test.at_most("(a) y", mean_square([&](const Vec& l) { return l[n]; }), bound.y);
  test.at_most("(b) lambda", mean_square([](const Vec& l) { return l.back(); }), bound.lambda);
  test.at_most("(c) z", inner.slopes(site.u).mean_square(), bound.z);
  test.at_most("(d) x", mean_square(x_norm), bound.x);
}

CHECK(lemma_05, as_printed, Way::arithmetic) {
  using std::pow;
  const Site site = draw_site(test, {.p_is_2 = true});
  const Constants& k = site.inner.constants;
  const double c = site.inner.problem.risk.c;
  const double z = site.inner.z;
  const double r = printed::r(k);
  const auto bound = theory::detail::partial_moments(k, c, z);

  test.equal("(a)", bound.y, 12 * pow(c / z, 2) * (pow(k.beta, 2) + 4 * r * r) + 3);
  test.equal("(b)", bound.lambda, 2 * pow(k.beta, 2) + 8 * r * r);
  test.equal("(c)", bound.z,
             12 * c * c / pow(z, 4) * (pow(k.mf, 4) + 16 * pow(r, 4)) + 3 * c * c / 16);
  test.equal("(d), through M_z^2", bound.x + bound.y + bound.lambda, printed::m2(k, {2, c}, z));
}

}  // namespace lprisk::verify
