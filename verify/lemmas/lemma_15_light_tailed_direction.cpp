// Lemma 15. The direction has a light tail: E exp(|l'_z|^2 / sigma_z^2) <= e.
// Assumes: Assumption 3; y and the mean are in Y. Stated for p = 2. The constant for other orders
// is this project's, and is checked at p = 2 as well.
#include <lprisk/theory/subgaussian_bounds.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

CHECK(lemma_15, direction_tail, Way::exact, 2) {
  const auto [inner, u] = draw_site(test, {.light_tails = true});
  const Risk& risk = inner.problem.risk;
  const double least = std::pow(inner.direction_norms(u).tail_scale(2), 2);
  test.at_most("the constant for every p", least,
               theory::detail::lp_direction_tail(inner.constants, risk, inner.z));
  if (risk.p != 2) return;
  test.at_most("the paper's constant", least,
               theory::detail::direction_tail(inner.constants, risk, inner.z));
}

CHECK(lemma_15, as_printed, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::subgaussian, Stop::simple);
  test.equal("sigma_z^2", theory::detail::direction_tail(plan.constants, plan.risk, plan.z),
             printed::sigma2(plan.constants, plan.risk, plan.z));
}

}  // namespace lprisk::verify
