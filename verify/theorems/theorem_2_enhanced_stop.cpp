// Theorem 2. The enhanced stop does not fire before a good iterate, and fires before z falls below
// z* / 4, with probability 1 - alpha0 - alpha.
// Assumes: Assumptions 1 and 2; p = 2; T' as in erratum E2. The library shares alpha among K + 1
// runs, not K, so that the last iterate's psi-hat is covered when a point is chosen.
#include <algorithm>

#include <lprisk/verify/support/adversary.hpp>
#include <lprisk/verify/support/end_to_end.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/truth/printed.hpp>
#include <lprisk/verify/support/wiring.hpp>

namespace lprisk::verify {

CHECK(theorem_2, adversary, Way::path, 10) {
  check_enhanced_stop(test, contest(test, Stop::enhanced, true));
}

CHECK(theorem_2, parameters, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::plain, Stop::enhanced, true);
  const auto& [k, risk, request, schedule, z] = plan;
  const double share = plan.runs() / request.alpha;
  const double eps2 = std::pow(request.eps, 2);
  const double most = std::max(std::pow(216 * share, 2) * printed::d2(k) * printed::m2(k, risk, z),
                               48 * share * printed::bar_m2(k, risk, z));
  test.holds("it is this theorem", schedule.theorem() == 2 && schedule.stated_in_paper());
  test.rounds_up("T", schedule.steps(z), most / eps2);
  test.rounds_up("T'", schedule.value_samples(z),
                 1536 * share * printed::half_variance(k, risk, z) / eps2);
  test.equal(
      "the calls", schedule.calls(z),
      schedule.start_samples() + plan.runs() * (2 * schedule.steps(z) + schedule.value_samples(z)));
  check_common_parameters(test, plan);
}

CHECK(theorem_2, stage, Way::path, 20) { check_stage(test, Variant::plain, Stop::enhanced); }

CHECK(theorem_2, whole_solve, Way::path, 20, rejects(kFrozen, kClimbing)) {
  check_solve(test, Variant::plain, Stop::enhanced);
}

CHECK(theorem_2, end_to_end, Way::frequency, 2000,
      rejects(kFrozen, kClimbing, kRiskBlind, kNoBisection)) {
  check_conclusion(test, {.stop = Stop::enhanced, .prox = Set::Kind::simplex, .fraction = 1e-15});
}

}  // namespace lprisk::verify
