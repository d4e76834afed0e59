// Section 2.1.2. With y in place of the mean, L is convex in (x, y, z) together, and so are h and
// psi. With the mean left inside, the lifted objective need not be convex even in x (the footnote).
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

CHECK(joint_convexity, lagrangian, Way::exact) {
  const Site site = draw_site(test);
  const Inner& inner = site.inner;
  const theory::Lifting lifting(inner.problem.risk);
  const Vec other = draw_u(test, inner);
  const double other_z = draw_length(test, "other z", inner.z, 0.01, 100);
  const auto point = [&](double share) { return between(site.u, other, share); };
  const auto l = [&](double share) {
    const Auxiliary at{inner.auxiliary(point(share)).y, std::lerp(inner.z, other_z, share),
                       site.u.back()};
    return lifting.lagrangian(inner.problem.losses(point(share)).law(), at);
  };
  const auto h = [&](double share) { return inner.problem.h(point(share)); };
  const double share = test.uniform("share", 0.01, 0.99);
  test.equal("L", l(0), inner.values(site.u).mean(), inner.magnitude());
  test.ordered("L is convex", l(share), std::lerp(l(0), l(1), share), inner.magnitude());
  test.ordered("h is convex", h(share), std::lerp(h(0), h(1), share), inner.magnitude());
}

CHECK(joint_convexity, psi, Way::exact, 10) {
  const Inner inner = draw_inner(test);
  const double ratio = test.log_uniform("other z / z", 1.01, 100);
  const auto psi = [&](double share) {
    return inner.at(inner.z * std::lerp(1, ratio, share)).psi();
  };
  const Optimum best = inner.problem.optimum();
  test.ordered("psi is convex", psi(0.5), (psi(0) + psi(1)) / 2, inner.magnitude());
  test.ordered("psi >= h*", best.value, psi(0), inner.magnitude());
  test.equal("psi(z*) = h*", inner.at(best.z + 1e-11 * inner.z).psi(), best.value,
             inner.magnitude());
}

// F is 16 or 4 x^2 with equal probability, and c = z = 1.
CHECK(joint_convexity, footnote, Way::example) {
  const Problem problem{.shape = Problem::Shape::squared,
                        .slopes = {{0}, {2}},
                        .offsets = {4, 0},
                        .probabilities = {0.5, 0.5}};
  const auto nested = [&](double x) {
    const Variable f = problem.losses(Vec{x});
    return theory::Lifting(problem.risk).phi(f.law(), f.mean(), 1);
  };
  for (const double x : {-1.0, -0.3, 0.0, 0.5, 1.0}) {
    test.equal("the quartic", nested(x), 2 * std::pow(x, 4) - 14 * x * x + 161.0 / 4);
  }
  test.equal("it lies 12 above its chord", nested(0) - (nested(-1) + nested(1)) / 2, 12);
}

}  // namespace lprisk::verify
