// Lemma 13. On the hard family, (a) g and h are monotone and least at the same end of X, and
// (b) an error eps in h means at most max(2^1.5 g(x*)^0.5 eps, 8 eps^2) in g.
// Assumes: 0 < |t| < tau / 2. (a) is checked for every p, (b) for p = 2.
#include <algorithm>

#include <lprisk/verify/support/hard_family.hpp>

namespace lprisk::verify {

CHECK(lemma_13, monotone, Way::exact) {
  const Hard hard = draw_hard(test);
  const double far = draw_x(test, hard);
  const double near = std::lerp(far, hard.x_star(), test.uniform("share of the way to x*", 0, 1));
  const double g_scale = hard.g(-hard.x_star());
  test.ordered("(a) g", hard.g(near), hard.g(far), g_scale);
  test.ordered("(a) h", hard.h(near), hard.h(far), hard.scale());

  const lowerbound::HardInstance instance(hard.family, hard.t);
  test.equal("the library's x*", instance.x_star(), hard.x_star());
  test.equal("its g", instance.g(far), hard.g(far), g_scale);
  test.equal("its h", instance.h(far), hard.h(far), hard.scale());
  test.equal("its error", instance.error(far), hard.error(far), hard.scale());
  test.equal("its z*", instance.z_star(), hard.target().z_star, hard.scale());
}

CHECK(lemma_13, gap_in_g, Way::exact) {
  const Hard hard = draw_hard(test, true);
  const double x = draw_x(test, hard);
  const double eps = hard.error(x);
  const double least = hard.g(hard.x_star());
  test.at_most("(b) the gap in g", hard.g(x) - least,
               std::max(std::sqrt(8 * least) * eps, 8 * eps * eps), hard.g(-hard.x_star()));
}

}  // namespace lprisk::verify
