// Theorem 3. Under light tails, Theorem 1 holds with a budget logarithmic in alpha0 and alpha.
// Assumes: Assumption 3; the larger T of erratum E4. Stated for p = 2 and the simple stop, checked
// for every p and both stops. Its bisection meets the adversary under Theorems 1, 2, 6 and 7.
#include <algorithm>

#include <lprisk/verify/support/end_to_end.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/truth/printed.hpp>
#include <lprisk/verify/support/wiring.hpp>

namespace lprisk::verify {

CHECK(theorem_3, parameters, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::subgaussian, draw_stop(test));
  const auto& [k, risk, request, schedule, z] = plan;
  const bool simple = request.stop == Stop::simple;
  test.holds("it is this theorem",
             schedule.theorem() == 3 && schedule.stated_in_paper() == (simple && risk.p == 2));
  test.rounds_up("m", schedule.start_samples(),
                 3 * std::log(2 / request.alpha0) * std::pow(k.light_tails.value().sigma2, 2));
  check_common_parameters(test, plan);
  if (!simple) return;

  const double l = std::log(4 * plan.runs() / request.alpha);
  const double most =
      std::max(4 * std::pow(9 + 3 * l + 8 * std::sqrt(6 * l), 2) * printed::d2(k) *
                   printed::sigma2(k, risk, z),
               48 * std::log(2 * plan.runs() / request.alpha) * printed::bar_sigma2(k, risk, z));
  test.rounds_up("T", schedule.steps(z), most / std::pow(request.eps, 2));
}

CHECK(theorem_3, stage, Way::path, 20) { check_stage(test, Variant::subgaussian, draw_stop(test)); }

CHECK(theorem_3, whole_solve, Way::path, 100, rejects(kFrozen, kClimbing)) {
  check_solve(test, Variant::subgaussian, draw_stop(test));
}

CHECK(theorem_3, start, Way::frequency, 100, rejects(kOneSample)) {
  check_start(test, Variant::subgaussian);
}

CHECK(theorem_3, end_to_end, Way::frequency, 2000,
      rejects(kFrozen, kClimbing, kRiskBlind, kNoBisection)) {
  check_conclusion(test, {.variant = Variant::subgaussian, .fraction = 2e-11});
}

}  // namespace lprisk::verify
