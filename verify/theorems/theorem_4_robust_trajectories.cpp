// Theorem 4. With Algorithm 3, Theorem 1 holds with a budget logarithmic in alpha0 and alpha.
// Assumes: Assumptions 1 and 2. Stated for p = 2 and the simple stop, checked for every p and both
// stops. Its bisection meets the adversary under Theorems 1, 2, 6 and 7.
#include <algorithm>

#include <lprisk/verify/support/end_to_end.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/runs.hpp>
#include <lprisk/verify/support/truth/printed.hpp>
#include <lprisk/verify/support/truth/rda.hpp>
#include <lprisk/verify/support/wiring.hpp>

namespace lprisk::verify {

CHECK(theorem_4, parameters, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::rda, draw_stop(test));
  const auto& [k, risk, request, schedule, z] = plan;
  const bool simple = request.stop == Stop::simple;
  const theory::Trajectories m = schedule.trajectories();
  test.holds("it is this theorem",
             schedule.theorem() == 4 && schedule.stated_in_paper() == (simple && risk.p == 2));
  test.rounds_up("m", schedule.start_samples(), 27 * k.beta * k.beta);
  test.rounds_up("m0", m.start, 18 * std::log(1 / request.alpha0));
  check_common_parameters(test, plan);
  if (!simple) return;

  const double share = plan.runs() / request.alpha;
  test.rounds_up("m1", m.runs, std::log2(4 * share));
  test.rounds_up("m2", m.gaps, 18 * std::log(4 * m.runs * share));
  test.rounds_up("m3", m.slopes, 18 * std::log(2 * share));
  const double most =
      std::max(std::pow(216 * (k.norm_ratio + 1), 2) * printed::d2(k) * printed::m2(k, risk, z),
               36 * 36 * printed::bar_m2(k, risk, z));
  test.rounds_up("T", schedule.steps(z), most / std::pow(request.eps, 2));
  test.equal("the calls", schedule.calls(z),
             schedule.start_samples() * m.start +
                 (m.runs * (m.gaps + 1) + m.slopes) * plan.runs() * schedule.steps(z));
}

// y0 and psi-hat are each Algorithm 3's choice among sample means, and share the code for it.
CHECK(theorem_4, choice_among_means, Way::path, 10) {
  const Inner inner = draw_inner(test, {.gentle = true});
  Effort effort = draw_effort(test, inner);
  effort.value_samples = test.integer("T'", 1, 10);
  effort.value_estimates = test.integer("estimates", 1, 9);
  const Output output = solve_inner(inner, effort);

  const Variable values = inner.values(output.average);
  const auto xi = scenarios(inner.problem, effort.streams, detail::Purpose::values,
                            effort.value_samples * effort.value_estimates);
  Vec means(effort.value_estimates);
  for (std::size_t i = 0; i < xi.size(); ++i) {
    means[i / effort.value_samples] +=
        values.values[xi[i]] / static_cast<double>(effort.value_samples);
  }
  const Vec choices = possible_choices(means, 1e-11);
  const auto is_output = [&](double mean) { return std::abs(mean - output.psi_hat) <= 1e-10; };
  test.holds("psi-hat is Algorithm 3's choice",
             std::any_of(choices.begin(), choices.end(), is_output));
}

CHECK(theorem_4, stage, Way::path, 20) { check_stage(test, Variant::rda, draw_stop(test)); }

CHECK(theorem_4, whole_solve, Way::path, 200, rejects(kFrozen, kClimbing)) {
  check_solve(test, Variant::rda, draw_stop(test));
}

CHECK(theorem_4, start, Way::frequency, 100, rejects(kOneSample)) {
  check_start(test, Variant::rda);
}

CHECK(theorem_4, end_to_end, Way::frequency, 2000,
      rejects(kFrozen, kClimbing, kRiskBlind, kNoBisection)) {
  check_conclusion(test, {.variant = Variant::rda, .fraction = 5e-13, .runs = 20});
}

}  // namespace lprisk::verify
