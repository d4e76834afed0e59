// The checks take h* and psi from the ellipsoid method, which relies on subgradients. A search that
// uses only values must find nothing better, along any line through its answers.
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

CHECK(ground_truth, no_line_leads_lower, Way::exact, 4) {
  const Inner inner = draw_inner(test);
  const Vec other = draw_u(test, inner);
  const auto least_towards_other = [&](const Vec& from, const auto& f) {
    return minimise([&](double share) { return f(between(from, other, share)); }, 0, 1).value;
  };
  const Optimum best = inner.problem.optimum();
  const auto h = [&](const Vec& x) { return inner.problem.h(x); };
  test.equal("h*", best.value, least_towards_other(best.x, h), inner.problem.magnitude());
  const Vec solution = inner.solution();
  const auto upper = [&](const Vec& u) { return inner.upper(u); };
  test.equal("psi", upper(solution), least_towards_other(solution, upper), inner.magnitude());
}

}  // namespace lprisk::verify
