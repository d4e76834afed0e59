// Theorem 6. Theorem 1 holds at every order p, with Section 5.2's M_z, bar-M_z, theta, b0 and K.
// Assumes: Assumptions 4 and 5; the simple stop.
#include <algorithm>

#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/verify/support/adversary.hpp>
#include <lprisk/verify/support/end_to_end.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

CHECK(theorem_6, direction_moment, Way::exact) {
  const auto [inner, u] = draw_site(test);
  test.at_most("E |l'|^2 <= M_z^2", inner.direction_norms(u).mean_square(),
               theory::detail::lp_direction_moment(inner.constants, inner.problem.risk, inner.z));
}

CHECK(theorem_6, adversary, Way::path, 10) { check_simple_stop(test, contest(test, Stop::simple)); }

CHECK(theorem_6, parameters, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::plain, Stop::simple);
  const auto& [k, risk, request, schedule, z] = plan;
  test.holds("it is this theorem", schedule.theorem() == (risk.p == 2 ? 1 : 6));
  test.equal("M_z^2", theory::detail::lp_direction_moment(k, risk, z), printed::lp_m2(k, risk, z));
  test.equal("bar-M_z^2", theory::detail::scaled_slope_variance(k, risk, z),
             printed::bar_m2(k, risk, z));
  check_common_parameters(test, plan);
}

CHECK(theorem_6, end_to_end, Way::frequency, 2000,
      rejects(kFrozen, kClimbing, kRiskBlind, kNoBisection)) {
  check_conclusion(test, {.p = 3, .prox = Set::Kind::simplex, .fraction = 2e-17});
}

}  // namespace lprisk::verify
