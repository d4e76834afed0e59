// Lemma 11. Under the enhanced stop, Lemma 9's bracket and Lemma 10's estimates hold together,
// except with probability alpha for each run.
// Assumes: as Lemma 10. Stated for p = 2, checked for every p.
#include <lprisk/verify/support/adversary.hpp>
#include <lprisk/verify/support/plans.hpp>

namespace lprisk::verify {

CHECK(lemma_11, adversary, Way::path, 10) { check_brackets(test, contest(test, Stop::enhanced)); }

CHECK(lemma_11, budget, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::plain, Stop::enhanced);
  const double share = plan.request.alpha / (3 * plan.runs());
  test.at_most("Markov for events A and C", plan.gap_failure(), share);
  test.at_most("Cantelli for event B", plan.slope_failure(), share);
  test.at_most("Chebyshev for event D", plan.value_failure(), share);
}

}  // namespace lprisk::verify
