// Section 1. The risk is the largest E[w F] over densities w = 1 + zeta - E zeta, where zeta >= 0
// has q-norm at most c and 1/p + 1/q = 1. Every proven gap rests on this.
#include <algorithm>

#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

CHECK(dual_form, no_density_gives_more, Way::exact) {
  const auto [f, risk] = draw_loss(test);
  Variable zeta = f;
  for (double& value : zeta.values) value = test.uniform("zeta, before scaling", 0, 1);
  const double largest = zeta.magnitude();
  test.assume(largest > 0);
  zeta = zeta.map([&](double value) { return value / largest; });
  const double factor = risk.c / zeta.upper_norm(0, risk.p / (risk.p - 1));
  double gain = 0;
  for (std::size_t i = 0; i < f.values.size(); ++i) {
    gain += f.probabilities[i] * factor * (zeta.values[i] - zeta.mean()) * f.values[i];
  }
  const RiskValue value = evaluate(risk, f.law());
  test.at_most("E[w F] <= h", gain, value.objective - value.mean, f.magnitude());
}

CHECK(dual_form, worst_case_attains_it, Way::exact) {
  const auto [f, risk] = draw_loss(test);
  const Variable w{theory::worst_case_density(risk, f.law()), f.probabilities};
  double weighted = 0;
  for (std::size_t i = 0; i < f.values.size(); ++i) {
    test.ordered("w >= 0", 0, w.values[i], 1);
    weighted += f.probabilities[i] * w.values[i] * f.values[i];
  }
  test.equal("E w = 1", w.mean(), 1);
  test.equal("E[w F] = h", weighted, risk_of(f, risk), f.magnitude());
}

}  // namespace lprisk::verify
