#include <algorithm>

#include <lprisk/verify/support/descent.hpp>

namespace lprisk::verify {

Inner draw_descent(Case& test, Cause cause) {
  Problem problem;
  problem.set = draw_set(test, 2, 4);
  problem.offsets = {0, 0};
  problem.risk = {test.uniform("p", 2, 2.5), test.uniform("c", 0.8, 1)};
  const double chance = test.uniform("probability of the worse scenario", 0.4, 0.6);
  problem.probabilities = {chance, 1 - chance};

  // F is a multiple of u, which is 0 at the first vertex and at most 1.
  const bool box = problem.set.kind == Set::Kind::box;
  Vec u(problem.set.dimension);
  for (std::size_t i = box ? 0 : 1; i < u.size(); ++i) u[i] = test.uniform("slope of u", 0.8, 1);
  const double size = box ? problem.set.width * static_cast<double>(u.size()) : 1;
  const double mean = cause == Cause::mean ? 2 : 0;
  const double range = cause == Cause::mean ? 0.5 : 6;
  for (const double noise : {range * (1 - chance), -range * chance}) {
    problem.slopes.push_back(plus(Vec(u.size()), (mean + noise) / size, u));
  }

  const Variable start = problem.losses(problem.set.centre());
  const double suited = z_factor(problem.risk.p) * start.upper_norm(start.mean(), problem.risk.p);
  return {problem, problem.constants(true), start.mean(),
          cause == Cause::mean ? test.uniform("z", 20, 40) : suited};
}

// F is affine and p is at least 2, so these grow towards the corners of U.
ExactRun::ExactRun(const Inner& inner, std::size_t steps, Variant variant) {
  double bound = 0;
  for (const Vec& u : inner.corners()) {
    const Variable norms = inner.direction_norms(u);
    const bool light = variant == Variant::subgaussian;
    bound = std::max(bound, light ? norms.tail_scale(2) : std::sqrt(norms.mean_square()));
    slope_variance = std::max(slope_variance, inner.slopes(u).variance());
    value_variance = std::max(value_variance, inner.values(u).variance());
  }
  const double reach = std::sqrt(inner.farthest(inner.start()) / static_cast<double>(steps));
  effort = {inner.start(), reach / bound, steps, variant};
  rate = reach * bound;
}

}  // namespace lprisk::verify
