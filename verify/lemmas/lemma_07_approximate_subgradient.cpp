// Lemma 7. With probability 1 - alpha, zeta is an approximate subgradient of psi:
// psi* >= psi(z) + zeta (z* - z) - eps / 2.
// Assumes: Assumptions 1 and 2; Y holds every mean. Stated for p = 2, checked for every p.
#include <algorithm>

#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/verify/support/descent.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/runs.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

CHECK(lemma_07, holds_up_to_regret, Way::path, 10) {
  const Inner inner = draw_inner(test);
  const Path path = walk(inner, draw_effort(test, inner));
  const Optimum best = inner.problem.optimum();
  const double tangent = path.mean_slope * (best.z - inner.z);
  test.at_most("psi(z) + E zeta (z* - z) - psi* <= S", inner.psi() + tangent - best.value,
               path.regret, inner.magnitude() + std::abs(tangent));
}

CHECK(lemma_07, zeta_has_its_own_samples, Way::path, 4) {
  const Inner inner = draw_inner(test);
  const Effort effort = draw_effort(test, inner);
  const Path path = walk(inner, effort);
  const auto xi = scenarios(inner.problem, effort.streams, detail::Purpose::slopes, effort.steps);
  double sum = 0;
  for (std::size_t t = 0; t < effort.steps; ++t) sum += inner.slopes(path.points[t]).values[xi[t]];
  test.equal("zeta is the mean slope on xi'", path.output.slope,
             sum / static_cast<double>(effort.steps), 1);
}

CHECK(lemma_07, slope_variance, Way::exact) {
  const auto [inner, u] = draw_site(test);
  const double bound =
      theory::detail::scaled_slope_variance(inner.constants, inner.problem.risk, inner.z);
  test.at_most("z^2 Var L'_z <= bar-M_z^2", inner.z * inner.z * inner.slopes(u).variance(), bound);
}

CHECK(lemma_07, budget, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::plain, Stop::simple);
  const double alpha = plan.request.alpha / plan.runs();
  test.at_most("Markov for event A", plan.gap_failure(), alpha / 2);
  test.at_most("Cantelli for event B", plan.slope_failure(), alpha / 2);
}

// The exact variance stands in for its bound, which is checked above.
CHECK(lemma_07, cantelli, Way::frequency, 20, rejects(kOneSample)) {
  const Site site = draw_site(test);
  const Inner& inner = site.inner;
  const Effort held_still{.start = site.u, .steps = 100};
  const Variable slopes = inner.slopes(site.u);
  const double sign = test.choice("z* lies", {"above z", "below z"}) == 0 ? 1 : -1;
  const auto noise = [&](const Output& output) { return sign * (output.slope - slopes.mean()); };
  test.rarely_above("the noise in zeta", errors_of(test, inner, held_still, 100, noise),
                    3 * std::sqrt(slopes.variance() / 100) + 1e-9 * (1 + slopes.magnitude()), 0.1);
}

// The proof's level, with the least constants. Markov's inequality for S fails with probability
// 0.45, and Cantelli's for the noise in zeta with 0.05.
CHECK(lemma_07, exact_constants, Way::frequency, 1000, rejects(kFrozen, kClimbing)) {
  constexpr std::size_t kSteps = 100'000;
  const Inner inner = draw_descent(test, Cause::risk);
  const ExactRun run(inner, kSteps);
  const Optimum best = inner.problem.optimum();
  const double noise = std::sqrt(19 * run.slope_variance / kSteps) * std::abs(best.z - inner.z);
  const double excess = inner.psi() - best.value;
  const auto error = [&](const Output& out) { return excess + out.slope * (best.z - inner.z); };
  test.rarely_above("psi(z) + zeta (z* - z) - psi*", errors_of(test, inner, run.effort, 32, error),
                    4.5 * run.rate / 0.45 + noise, 0.5);
}

// The lemma as it stands, at the eps for which its budget is T = 10,000.
CHECK(lemma_07, literal_budget, Way::frequency, 250, smoke_test()) {
  constexpr double kAlpha = 0.25;
  Inner inner = draw_inner(test, {.gentle = true});
  inner.z *= test.log_uniform("z is raised by", 1, 100);  // So that a wrong zeta costs over eps.
  const Constants& k = inner.constants;
  const Risk& risk = inner.problem.risk;
  const Optimum best = inner.problem.optimum();
  const double most =
      std::max(std::pow(36 / kAlpha, 2) * printed::d2(k) * printed::m2(k, risk, inner.z),
               32 / kAlpha * std::pow(best.z / inner.z - 1, 2) * printed::bar_m2(k, risk, inner.z));
  const double eps = std::sqrt(most / 10'000);
  const double excess = inner.psi() - best.value;
  const auto error = [&](const Output& run) { return excess + run.slope * (best.z - inner.z); };
  test.rarely_above("psi(z) + zeta (z* - z) - psi*",
                    errors_of(test, inner, paper_effort(inner, 10'000), 30, error), eps / 2,
                    kAlpha);
}

}  // namespace lprisk::verify
