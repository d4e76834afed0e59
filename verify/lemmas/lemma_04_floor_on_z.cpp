// Lemma 4. Keeping z >= eps costs at most c eps / 2: in h at the restricted optimum, and in the
// primal and saddle gaps as bounds on h - h*.
// Assumes: Y holds every mean. Stated for p = 2; for other p the cost is 2 kappa eps.
#include <algorithm>

#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

namespace {

// The least L over x in X, y in Y and z >= inner.z. Lemma 3 gives the best z.
double least_above_floor(const Inner& inner, double lambda) {
  const Risk& risk = inner.problem.risk;
  const auto best_z = [&](const Variable& f, double y) {
    return Auxiliary{y, std::max(inner.z, z_factor(risk.p) * f.upper_norm(y, risk.p)), lambda};
  };
  const Vec u = inner.minimiser(best_z);
  const Variable f = inner.problem.losses(u);
  return lagrangian(f, risk, best_z(f, inner.auxiliary(u).y));
}

}  // namespace

CHECK(lemma_04, cost_of_the_floor, Way::exact, 10) {
  const Inner floor = draw_inner(test);
  const Problem& problem = floor.problem;
  const Optimum best = problem.optimum();
  const double cost = 2 * theory::Lifting(problem.risk).z_cost() * floor.z;
  const double scale = floor.magnitude();

  // psi is convex and least at z*, so the restricted optimum has z = max(z*, eps).
  const Inner restricted = floor.at(std::max(best.z, floor.z));
  const Vec solution = restricted.solution();
  test.at_most("the restricted optimum", problem.h(solution) - best.value, cost, scale);

  const Inner inner = floor.at(floor.z * test.log_uniform("z / eps", 1, 100));
  Vec u = draw_u(test, inner);
  const double error = problem.h(u) - best.value;
  test.at_most("the saddle gap", error, inner.upper(u) - least_above_floor(floor, u.back()) + cost,
               scale);
  u[u.size() - 2] = std::max(u[u.size() - 2], problem.losses(u).mean());
  test.at_most("the primal gap", error, inner.upper(u) - restricted.upper(solution) + cost, scale);
}

}  // namespace lprisk::verify
