// Theorem 7. Theorem 2 holds at every order p, with Section 5.2's T'.
// Assumes: Assumptions 4 and 5; the enhanced stop.
#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/verify/support/adversary.hpp>
#include <lprisk/verify/support/end_to_end.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

CHECK(theorem_7, adversary, Way::path, 10) {
  check_enhanced_stop(test, contest(test, Stop::enhanced));
}

CHECK(theorem_7, parameters, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::plain, Stop::enhanced);
  const auto& [k, risk, request, schedule, z] = plan;
  test.holds("it is this theorem", schedule.theorem() == (risk.p == 2 ? 2 : 7));
  test.equal("the variance bound", theory::detail::value_variance(k, risk, z),
             2 * printed::half_variance(k, risk, z));
  check_common_parameters(test, plan);
}

CHECK(theorem_7, end_to_end, Way::frequency, 2000,
      rejects(kFrozen, kClimbing, kRiskBlind, kNoBisection)) {
  check_conclusion(test, {.stop = Stop::enhanced, .p = 1.5, .fraction = 1e-15});
}

}  // namespace lprisk::verify
