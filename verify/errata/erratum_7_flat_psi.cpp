// Erratum E7. "psi'(z) >= 0 exactly when z >= z*" needs x* to be unique. What the bisection uses
// holds always: where psi(z) > psi*, its slope points away from z*.
#include <lprisk/solver/bisection/stopping.hpp>
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

// F = x (xi - 1.5) on [0, 1], where xi is 3 with probability 1/4 and otherwise -1.
CHECK(erratum_7, flat_stretch, Way::example) {
  const Problem problem{
      .slopes = {{1.5}, {-2.5}}, .offsets = {0, 0}, .probabilities = {0.25, 0.75}};
  const Inner inner{problem, problem.constants(), -0.75};
  const Variable f = problem.losses(Vec{1});
  test.equal("x = 1 is optimal", problem.h(Vec{1}), problem.optimum().value, 1);
  test.equal("and has z* = 3", 2 * f.upper_norm(f.mean(), 2), 3);
  for (const double z : {0.01, 0.5, 1.0, 2.0, 3.0}) {
    test.equal("yet psi is flat below it", inner.at(z).psi(), 0, 1);
  }

  // Theorem 2's proof takes psi to fall strictly there, so that errors of eps / 8 cannot hold off
  // the stop. On a flat stretch, errors of exactly that size can. Smaller ones cannot.
  const auto fires = [](double error) {
    const detail::StoppingRule rule{.kind = Stop::enhanced, .eps = 1};
    return rule.fired({0, 2, error}, {0, 1, -error}).has_value();
  };
  test.holds("errors of eps / 8 hold off the stop", !fires(0.125));
  test.holds("smaller errors do not", fires(0.1249));
}

CHECK(erratum_7, corrected_relation, Way::exact, 10) {
  const Inner inner = draw_inner(test);
  const Optimum best = inner.problem.optimum();
  const double share = test.log_uniform("share of the way to z*", 0.01, 0.99);
  const double psi = inner.psi();
  const double fall = psi - inner.at(std::lerp(inner.z, best.z, share)).psi();
  test.at_most("psi falls towards z* at least as its chord does", share * (psi - best.value), fall,
               inner.magnitude() + std::abs(psi));
}

}  // namespace lprisk::verify
