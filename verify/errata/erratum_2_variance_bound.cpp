// Erratum E2. In Lemmas 10 and 11 and Theorem 2, M_f^2 + 16 R^2 should be M_f^4 + 16 R^4.
#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/verify/support/generators.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

namespace {

double misprinted_variance(const Inner& inner) {
  const Constants& k = inner.constants;
  return 16 * std::pow(inner.problem.risk.c / inner.z, 2) *
             (std::pow(k.mf, 2) + 16 * std::pow(printed::r(k), 2)) +
         2 * std::pow(k.beta, 2);
}

double corrected_variance(const Inner& inner) {
  return theory::detail::value_variance(inner.constants, inner.problem.risk, inner.z);
}

Inner two_values(double low, double high, double probability_of_high) {
  const Problem problem{.slopes = {{0}, {0}},
                        .offsets = {low, high},
                        .probabilities = {1 - probability_of_high, probability_of_high}};
  return {problem, problem.constants()};
}

}  // namespace

CHECK(erratum_2, printed_bound, Way::counterexample) {
  const auto [inner, u] = draw_site(test, {.p_is_2 = true});
  test.at_most("the variance", inner.values(u).variance(), misprinted_variance(inner));
}

CHECK(erratum_2, fair_coin, Way::example) {
  const Inner inner = two_values(-10, 10, 0.5);
  const double variance = inner.values({0, 0, 0}).variance();
  test.equal("the variance", variance, 2500);
  test.ordered("the printed bound is 1587.4", std::abs(misprinted_variance(inner) - 1587.4), 0.05);
  test.at_most("the corrected bound holds", variance, corrected_variance(inner));
}

// Lemma 10 itself fails, and not only its proof: c = eps = 1, alpha = 0.1, z = M_f.
CHECK(erratum_2, rare_spike, Way::example) {
  constexpr double kRare = 1e-8;
  Inner inner = two_values(0, 1e6, kRare);
  inner.z = inner.constants.mf;
  const auto samples = [](double variance) { return std::ceil(512 * variance / 0.1); };
  // Anywhere in U, a spike adds at least this to the sum behind psi-hat.
  const Variable values = inner.values({0, inner.y_high() + 1, 0});
  const double jump = values.values[1] - values.values[0];

  const double few = samples(misprinted_variance(inner));
  test.ordered("only one number of spikes can be within eps / 8", 0.25, jump / few);
  for (int count = 0; count < 20; ++count) {
    test.ordered("and none has probability above 0.368",
                 binomial_cdf(few, kRare, count) - binomial_cdf(few, kRare, count - 1), 0.368);
  }
  const double many = samples(corrected_variance(inner));
  const double reach =
      many / (16 * 1.02 * jump);  // The largest jump is under 1.02 times the least.
  test.ordered("the corrected T' gives event D", 0.95,
               binomial_cdf(many, kRare, many * kRare + reach) -
                   binomial_cdf(many, kRare, many * kRare - reach));
}

}  // namespace lprisk::verify
