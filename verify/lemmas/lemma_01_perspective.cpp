// Lemma 1. The upper semideviation is the infimum over z > 0 of a perspective function, approached
// as z tends to p^(1/(p-1)) times the semideviation.
// Assumes: nothing. Stated for p = 2, checked for every p.
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

CHECK(lemma_01, infimum_over_z, Way::exact) {
  const auto [f, risk] = draw_loss(test);
  const theory::Lifting lifting({risk.p, 1});
  const double mean = f.mean();
  const auto r = [&, law = f.law()](double z) { return lifting.phi(law, mean, z) - mean; };
  const double semideviation = f.upper_norm(mean, risk.p);
  const double scale = f.magnitude();

  const double z = draw_length(test, "z", scale);
  test.at_most("no z gives less", semideviation, r(z), scale);
  // At a semideviation of 0 the infimum is only approached.
  const double best = semideviation > 0 ? lifting.optimal_z(semideviation) : 1e-12 * z;
  test.equal("the stated z attains it", r(best), semideviation, scale + z);
}

}  // namespace lprisk::verify
