// Lemma 17. Under light tails, Lemma 7 holds with a T that grows only as log(1 / alpha)^2.
// Assumes: Assumption 3; Y holds every mean; the larger T of erratum E4, where the inequality on
// each path is checked. Stated for p = 2, checked for every p.
#include <lprisk/verify/support/descent.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/runs.hpp>

namespace lprisk::verify {

CHECK(lemma_17, noise_has_a_light_tail, Way::exact, 2) {
  const Site site = draw_site(test);
  const Inner& inner = site.inner;
  const Vec mean = inner.mean_direction(site.u);
  const Variable noise = inner.problem.variable(
      [&](std::size_t i) { return inner.dual_norm(plus(inner.direction(site.u, i), -1, mean)); });
  const double sigma = inner.direction_norms(site.u).tail_scale(2);
  const double scale = std::sqrt(dot(mean, mean));
  test.at_most("|E l'| <= sigma", inner.dual_norm(mean), sigma, scale);
  test.at_most("l' - E l' has the scale 2 sigma", noise.tail_scale(2), 2 * sigma, scale);
}

// The two tail bounds that the proof cites, on sums of a two-valued variable, whose law is
// binomial.
CHECK(lemma_17, tail_bounds, Way::exact) {
  const double rare = test.log_uniform("probability of the larger value", 1e-4, 0.9);
  const double steps = std::round(test.log_uniform("T", 1, 1e4));
  const double l = test.log_uniform("l", 0.1, 10);
  const auto above = [&](double count) { return 1 - binomial_cdf(steps, rare, count); };

  const double centred = Variable{{-rare, 1 - rare}, {1 - rare, rare}}.tail_scale(2);
  test.at_most("a martingale passes sigma sqrt(3 l T)",
               above(steps * rare + centred * std::sqrt(3 * l * steps)), std::exp(-l));
  const double sigma = Variable{{0, 1}, {1 - rare, rare}}.tail_scale(2);
  test.at_most("the squares pass (1 + l) sigma^2 T", above((1 + l) * sigma * sigma * steps),
               std::exp(-l));
}

CHECK(lemma_17, budget, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::subgaussian, Stop::simple);
  const double alpha = plan.request.alpha / plan.runs();
  test.at_most("Chernoff for event A", plan.gap_failure(), alpha / 2);
  test.at_most("Chernoff for event B", plan.slope_failure(), alpha / 2);
}

// The proof's level for event A, with the least constants.
CHECK(lemma_17, gap_tail, Way::frequency, 1000, rejects(kFrozen, kClimbing)) {
  const Inner inner = draw_descent(test, Cause::mean);
  const ExactRun run(inner, 150'000, Variant::subgaussian);
  const double l = std::log(2 / 0.25);
  const auto gap = [&](const Output& output) { return inner.gap(output.average); };
  test.rarely_above("the gap", errors_of(test, inner, run.effort, 20, gap),
                    (9 + 3 * l + 8 * std::sqrt(6 * l)) / 2 * run.rate, 0.25);
}

// The exact tail scale stands in for its bound, which Lemma 16 checks.
CHECK(lemma_17, slope_tail, Way::frequency, 20, rejects(kOneSample)) {
  const Site site = draw_site(test);
  const Variable slopes = site.inner.slopes(site.u);
  const double mean = slopes.mean();
  const double scale = slopes.map([&](double slope) { return slope - mean; }).tail_scale(2);
  const auto noise = [&](const Output& output) { return std::abs(output.slope - mean); };
  test.rarely_above(
      "the noise in zeta", errors_of(test, site.inner, {.start = site.u, .steps = 100}, 100, noise),
      scale * std::sqrt(3 * std::log(2 / 0.25) / 100) + 1e-9 * (1 + slopes.magnitude()), 0.25);
}

}  // namespace lprisk::verify
