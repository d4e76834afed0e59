// Section 5 at p = 2 gives back Sections 2 and 3. Only M_z differs: it has M_f where Lemma 6 has
// beta, as a bound on the upper semideviation.
#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

CHECK(order_two, formulas_agree, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::plain, Stop::simple, true);
  const auto& [k, risk, request, schedule, z] = plan;
  const theory::Lifting lifting(risk);
  const double fourth = std::pow(k.mf, 4) + 16 * std::pow(printed::r(k), 4);
  test.equal("kappa = c / 4", lifting.z_cost(), risk.c / 4);
  test.equal("z* is twice the semideviation", lifting.optimal_z(k.mf), 2 * k.mf);
  test.equal("theta = eps / c", schedule.theta(), request.eps / risk.c);
  test.equal("bar-M_z^2", theory::detail::scaled_slope_variance(k, risk, z),
             8 * std::pow(risk.c / z, 2) * fourth);

  Constants alike = k;
  alike.mf = k.beta;
  test.equal("M_z^2, when M_f = beta", theory::detail::lp_direction_moment(alike, risk, z),
             theory::detail::direction_moment(alike, risk, z));
  test.equal("K, when M_f = beta", printed::halvings(alike, {2 + 1e-12, risk.c}, request.eps, 0),
             printed::halvings(alike, risk, request.eps, 0));
}

}  // namespace lprisk::verify
