// Section 2.2.1. The saddle gap of any (x, y, z, lambda), against the infimum of L over x, y and z,
// bounds h(x) - h*.
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

CHECK(duality_gap, bounds_the_error, Way::exact, 10) {
  const Inner inner = draw_inner(test);
  const Vec u = draw_u(test, inner);
  const Optimum best = inner.problem.optimum();
  // The infimum is at most its value at z*, so this gap is no larger than the paper's.
  const double lower = inner.at(best.z + 1e-11 * inner.z).lower(u.back());
  test.at_most("h - h* <= gap", inner.problem.h(u) - best.value, inner.upper(u) - lower,
               inner.magnitude());
}

}  // namespace lprisk::verify
