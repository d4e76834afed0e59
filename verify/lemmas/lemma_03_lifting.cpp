// Lemma 3. Minimising phi over z gives Phi. Minimising it also over y >= E F gives h, at y = E F.
// Assumes: c <= 1. Stated for p = 2, checked for every p.
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

CHECK(lemma_03, minimum_over_z, Way::exact) {
  const RandomLoss loss = draw_loss(test);
  const theory::Lifting lifting(loss.risk);
  const double y = draw_level(test, "y", loss.f);
  const double scale = draw_length(test, "", loss.f.magnitude() + std::abs(y), 1, 1);
  const auto phi = [&](double log_z) {
    return lagrangian(loss.f, loss.risk, {y, scale * std::exp(log_z), 0});
  };
  test.equal("a numerical search finds Phi", minimise(phi, -30, 3).value,
             lifting.capital_phi(loss.f.law(), y), scale);
  test.equal("phi", lifting.phi(loss.f.law(), y, scale), phi(0), scale);
}

CHECK(lemma_03, minimum_over_y_and_z, Way::exact) {
  const auto [f, risk] = draw_loss(test);
  const theory::Lifting lifting(risk);
  const RiskValue value = evaluate(risk, f.law());
  const double y = f.mean() + std::abs(draw_level(test, "", f) - f.mean());
  const double z = draw_length(test, "z", f.magnitude());
  const double scale = f.magnitude();

  test.equal("h", value.objective, risk_of(f, risk), scale);
  test.equal("Phi at the mean is h", lifting.capital_phi(f.law(), f.mean()), value.objective,
             scale);
  test.at_most("h <= phi for y >= E F", value.objective - value.mean,
               lifting.phi(f.law(), y, z) - value.mean, scale);
}

}  // namespace lprisk::verify
