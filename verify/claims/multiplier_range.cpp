// Section 2.2.1. The optimal multiplier lambda* = 1 - c p E (F - y*)_+^(p-1) / z*^(p-1) lies in
// [0, 1], so restricting lambda to that range loses nothing.
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

CHECK(multiplier_range, at_any_x, Way::exact) {
  const auto [f, risk] = draw_loss(test);
  const theory::Lifting lifting(risk);
  const double semideviation = f.upper_norm(f.mean(), risk.p);
  const Auxiliary at{f.mean(), semideviation > 0 ? lifting.optimal_z(semideviation) : 1, 0};
  const double lambda = f.map([&](double v) { return lifting.sample_partials(v, at).y; }).mean();
  test.at_most("lambda* >= 0", 1 - lambda, 1);
  test.ordered("lambda* <= 1", lambda, 1);
}

CHECK(multiplier_range, no_duality_gap, Way::exact, 200) {
  const Inner inner = draw_inner(test);
  const double dual = -minimise([&](double lambda) { return -inner.lower(lambda); }, 0, 1).value;
  test.equal("max-min equals min-max", dual, inner.psi(), 1e3 * inner.magnitude());
}

}  // namespace lprisk::verify
