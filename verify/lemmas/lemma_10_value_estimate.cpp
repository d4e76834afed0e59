// Lemma 10. With probability 1 - alpha, psi-hat is within eps / 8 of psi.
// Assumes: Assumptions 1 and 2; Y holds every mean; the corrections of errata E1 and E2.
// Stated for p = 2, checked for every p.
#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/verify/support/descent.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/runs.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

CHECK(lemma_10, bias_is_below_regret, Way::path, 10) {
  const Inner inner = draw_inner(test);
  const Path path = walk(inner, draw_effort(test, inner));
  test.at_most("|L(bar-u) - psi| <= S",
               std::abs(inner.values(path.output.average).mean() - inner.psi()), path.regret,
               inner.magnitude());
}

CHECK(lemma_10, psi_hat_has_its_own_samples, Way::path, 4) {
  const Inner inner = draw_inner(test);
  Effort effort = draw_effort(test, inner);
  effort.value_samples = test.integer("T'", 1, 150);
  const Output output = solve_inner(inner, effort);
  const Variable values = inner.values(output.average);
  double sum = 0;
  for (const std::size_t i :
       scenarios(inner.problem, effort.streams, detail::Purpose::values, effort.value_samples)) {
    sum += values.values[i];
  }
  test.equal("psi-hat is the mean on xi''", output.psi_hat,
             sum / static_cast<double>(effort.value_samples), inner.magnitude());
}

CHECK(lemma_10, value_variance, Way::exact) {
  const auto [inner, u] = draw_site(test);
  test.at_most("Var of the sample Lagrangian", inner.values(u).variance(),
               theory::detail::value_variance(inner.constants, inner.problem.risk, inner.z),
               1e-15 * std::pow(inner.magnitude(), 2));
}

CHECK(lemma_10, budget, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::plain, Stop::enhanced);
  const double share = plan.request.alpha / (3 * plan.runs());
  test.at_most("Markov for event C", plan.gap_failure(), share);
  test.at_most("Chebyshev for event D", plan.value_failure(), share);
}

// The exact variance stands in for its bound, which is checked above.
CHECK(lemma_10, chebyshev, Way::frequency, 20, rejects(kOneSample)) {
  const Site site = draw_site(test);
  const Inner& inner = site.inner;
  const Effort held_still{.start = site.u, .value_samples = 100};
  const Variable values = inner.values(site.u);
  const auto noise = [&](const Output& output) { return std::abs(output.psi_hat - values.mean()); };
  test.rarely_above(
      "the noise in psi-hat", errors_of(test, inner, held_still, 100, noise),
      2 * std::sqrt(values.variance() / 100) + 1e-9 * (inner.magnitude() + values.magnitude()),
      0.25);
}

// The proof's level, with the least constants. Markov's inequality for S fails with probability
// 0.45, and Chebyshev's for the noise in psi-hat with 0.05.
CHECK(lemma_10, exact_constants, Way::frequency, 500, rejects(kFrozen, kClimbing)) {
  constexpr std::size_t kSamples = 40'000;
  const Inner inner = draw_descent(test, Cause::mean);
  ExactRun run(inner, kSamples);
  run.effort.value_samples = kSamples;
  const auto error = [psi = inner.psi()](const Output& out) { return std::abs(out.psi_hat - psi); };
  test.rarely_above("|psi-hat - psi|", errors_of(test, inner, run.effort, 32, error),
                    4.5 * run.rate / 0.45 + std::sqrt(20 * run.value_variance / kSamples), 0.5);
}

// The corrected lemma, at the eps for which its budget is T = 10,000.
CHECK(lemma_10, literal_budget, Way::frequency, 250, smoke_test()) {
  constexpr double kAlpha = 0.25;
  Inner inner = draw_inner(test, {.gentle = true});
  inner.z *= test.log_uniform("z is raised by", 1, 100);  // So that psi is well above eps / 8.
  const Constants& k = inner.constants;
  const Risk& risk = inner.problem.risk;
  const double eps =
      144 / kAlpha * std::sqrt(printed::d2(k) * printed::m2(k, risk, inner.z) / 10'000);
  Effort effort = paper_effort(inner, 10'000);
  effort.value_samples = static_cast<std::uint64_t>(
      std::ceil(1024 / kAlpha * printed::half_variance(k, risk, inner.z) / (eps * eps)));
  const auto error = [psi = inner.psi()](const Output& run) { return std::abs(run.psi_hat - psi); };
  test.rarely_above("|psi-hat - psi|", errors_of(test, inner, effort, 30, error), eps / 8, kAlpha);
}

}  // namespace lprisk::verify
