// Lemma 8. A run's average is within eps of the optimum if (a) psi(z) - psi* <= eps / 2, or
// (b) z* <= z < theta.
// Assumes: Assumption 2; Y holds every mean. Stated for p = 2, checked for every p.
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/runs.hpp>

namespace lprisk::verify {

CHECK(lemma_08, condition_a, Way::path, 10) {
  const Inner inner = draw_inner(test);
  const Vec average = solve_inner(inner, draw_effort(test, inner)).average;
  test.at_most("h - psi(z) <= gap", inner.problem.h(average) - inner.psi(), inner.gap(average),
               inner.magnitude());
}

CHECK(lemma_08, condition_b_implies_a, Way::exact, 10) {
  const Inner drawn = draw_inner(test);
  const Problem& problem = drawn.problem;
  const Optimum best = problem.optimum();
  const double eps = problem.risk.c * best.z + draw_length(test, "", problem.magnitude());
  const double theta = theory::Schedule(drawn.constants, problem.risk, {.eps = eps}).theta();
  test.assume(best.z < theta);
  const Inner inner = drawn.at(std::lerp(best.z, theta, test.log_uniform("", 1e-3, 1)));
  test.at_most("psi(z) - psi* <= eps / 2", inner.psi() - best.value, eps / 2, inner.magnitude());
}

CHECK(lemma_08, budget, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::plain, draw_stop(test));
  test.at_most("the expected gap is at most eps / 2", plan.expected_gap(), plan.request.eps / 2);
}

}  // namespace lprisk::verify
