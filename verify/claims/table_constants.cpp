// Method::paper derives a table's constants from its rows, and each domain supplies its own. A
// theorem's guarantee is void unless they hold at every x.
#include <lprisk/solver/paper/table_constants.hpp>
#include <lprisk/verify/support/runs.hpp>

namespace lprisk::verify {

namespace {

// A table's linear loss has no offsets, and its other losses are functions of a . x - b.
Scenarios table_of(const Problem& problem) {
  Vec entries;
  for (const Vec& slope : problem.slopes) entries.insert(entries.end(), slope.begin(), slope.end());
  const std::size_t n = problem.set.dimension;
  if (problem.shape == Problem::Shape::affine) return {n, entries, {}, {}, problem.probabilities};
  const bool squared = problem.shape == Problem::Shape::squared;
  return {n,
          entries,
          {squared ? Loss::Kind::squared : Loss::Kind::absolute},
          plus(Vec(problem.offsets.size()), -1, problem.offsets),
          problem.probabilities};
}

}  // namespace

CHECK(table_constants, hold_at_every_x, Way::exact, 2) {
  Problem problem = draw_problem(test);
  if (problem.shape == Problem::Shape::affine) problem.offsets.assign(problem.offsets.size(), 0);
  const double p = problem.risk.p;
  const auto [k, unit] = detail::derive_constants(table_of(problem), *Rig(problem).domain, p);
  const Constants least = problem.constants_at(draw_point(test, problem.set), true);
  const theory::LightTails& tails = k.light_tails.value();
  const theory::LightTails& least_tails = least.light_tails.value();
  const double scale = problem.magnitude();
  const double slope_scale = scale / k.dx;
  const double g_scale = std::pow(scale, p - 1) * slope_scale;

  test.ordered("D_X", least.dx, k.dx);
  test.ordered("D_vX^2", least.dv2, k.dv2);
  test.ordered("the norm ratio", least.norm_ratio, k.norm_ratio);
  test.at_most("L_f", least.lf, unit * k.lf, slope_scale);
  test.at_most("sigma_f", least.sigma_f, unit * k.sigma_f, slope_scale);
  test.at_most("beta", least.beta, unit * k.beta, scale);
  test.at_most("M_f", least.mf, unit * k.mf, scale);
  test.at_most("L_G", least.lg, std::pow(unit, p) * k.lg, g_scale);
  test.at_most("sigma_1", least_tails.sigma1, unit * tails.sigma1, slope_scale);
  test.at_most("sigma_2", least_tails.sigma2, unit * tails.sigma2, scale);
  test.at_most("sigma_3", least_tails.sigma3, std::pow(unit, p) * tails.sigma3, g_scale);
  test.at_most("sigma_4", least_tails.sigma4, unit * tails.sigma4, scale);
}

}  // namespace lprisk::verify
