#include <algorithm>
#include <cmath>

#include <lprisk/apps/models/plan.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::models {

std::optional<int> Plan::cheapest(bool with_selection) const {
  std::optional<int> theorem;
  double fewest = HUGE_VAL;
  for (const auto& [request, schedule, z] : theorems) {
    const double calls = schedule.calls(z) + (with_selection ? schedule.selection_calls(z) : 0);
    if (calls < fewest) {
      fewest = calls;
      theorem = schedule.theorem();
    }
  }
  return theorem;
}

Plan plan(const PlanRequest& asked) {
  if (asked.z) detail::require_positive("--z", *asked.z);
  const double alpha0 = asked.alpha0.value_or(std::min(asked.alpha, 1 - asked.alpha) / 2);
  const theory::Constants& k = asked.constants;
  Plan plan{asked.risk, k};
  plan.constants.light_tails = {asked.sigmas[0].value_or(std::hypot(k.lf, k.sigma_f)),
                                asked.sigmas[1].value_or(k.beta), asked.sigmas[2].value_or(k.lg),
                                asked.sigmas[3].value_or(k.mf)};
  const auto add = [&](Variant variant, Stop stop) {
    const theory::Request request{asked.eps, asked.alpha, alpha0, variant, stop, asked.z_star};
    const theory::Schedule schedule(plan.constants, asked.risk, request);
    plan.theorems.push_back({request, schedule, asked.z.value_or(schedule.z_min())});
  };
  add(Variant::plain, Stop::simple);
  add(Variant::plain, Stop::enhanced);
  add(Variant::subgaussian, Stop::simple);
  add(Variant::rda, Stop::simple);
  return plan;
}

}  // namespace lprisk::models
