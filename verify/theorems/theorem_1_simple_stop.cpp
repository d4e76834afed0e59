// Theorem 1. With probability 1 - alpha0 - alpha, one of Algorithm 2's first K iterates is within
// eps of the optimum, and is reached in m + 2 K T calls.
// Assumes: Assumptions 1 and 2; p = 2; the simple stop.
#include <algorithm>

#include <lprisk/verify/support/adversary.hpp>
#include <lprisk/verify/support/end_to_end.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/truth/printed.hpp>
#include <lprisk/verify/support/wiring.hpp>

namespace lprisk::verify {

CHECK(theorem_1, adversary, Way::path, 10) {
  check_simple_stop(test, contest(test, Stop::simple, true));
}

CHECK(theorem_1, parameters, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::plain, Stop::simple, true);
  const auto& [k, risk, request, schedule, z] = plan;
  const double share = plan.runs() / request.alpha;
  const double most = std::max(std::pow(36 * share, 2) * printed::d2(k) * printed::m2(k, risk, z),
                               32 * share * printed::bar_m2(k, risk, z));
  test.holds("it is this theorem", schedule.theorem() == 1 && schedule.stated_in_paper());
  test.rounds_up("m", schedule.start_samples(), k.beta * k.beta / request.alpha0);
  test.rounds_up("T", schedule.steps(z), most / std::pow(request.eps, 2));
  test.equal("the calls", schedule.calls(z),
             schedule.start_samples() + 2 * plan.runs() * schedule.steps(z));
  test.ordered("T falls as z rises", schedule.steps(2 * z), schedule.steps(z));
  check_common_parameters(test, plan);
}

CHECK(theorem_1, stage, Way::path, 20) { check_stage(test, Variant::plain, Stop::simple); }

CHECK(theorem_1, whole_solve, Way::path, 20, rejects(kFrozen, kClimbing)) {
  check_solve(test, Variant::plain, Stop::simple);
}

CHECK(theorem_1, start, Way::frequency, 100, rejects(kOneSample)) {
  check_start(test, Variant::plain);
}

CHECK(theorem_1, end_to_end, Way::frequency, 2000,
      rejects(kFrozen, kClimbing, kRiskBlind, kNoBisection)) {
  check_conclusion(test, {.fraction = 1e-14});
}

}  // namespace lprisk::verify
