// Lemma 9. Until the first good iterate k0, the bracket holds z* and z >= z* / 2, except with
// probability alpha for each iteration.
// Assumes: Assumptions 1 and 2; Y holds every mean. Stated for p = 2, checked for every p.
#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/verify/support/adversary.hpp>
#include <lprisk/verify/support/plans.hpp>

namespace lprisk::verify {

CHECK(lemma_09, adversary, Way::path, 10) { check_brackets(test, contest(test, Stop::simple)); }

CHECK(lemma_09, first_bracket, Way::exact, 10) {
  const Problem problem = draw_problem(test);
  const Optimum best = problem.optimum();
  const theory::Request request{.eps = draw_length(test, "eps", problem.magnitude(), 1e-6, 1)};
  const theory::Schedule schedule(problem.constants_at(best.x), problem.risk, request);
  test.at_most("z* <= b0", best.z, schedule.b0());
}

CHECK(lemma_09, budget, Way::arithmetic) {
  // Plan::slope_failure takes |z* - z| <= z, which is what z >= z* / 2 gives.
  const Plan plan = draw_plan(test, Variant::plain, Stop::simple);
  test.at_most("one iteration fails with at most alpha / K",
               plan.gap_failure() + plan.slope_failure(), plan.request.alpha / plan.runs());
}

}  // namespace lprisk::verify
