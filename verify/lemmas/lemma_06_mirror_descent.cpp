// Lemma 6. With the step D_V / (M_z sqrt(T)), the saddle gap of Algorithm 1's average is at most S,
// its regret against the mean directions, and E S <= 4.5 D_V M_z / sqrt(T).
// Assumes: Assumption 2; Y holds every mean. Stated for p = 2, checked for every p.
#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/verify/support/descent.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/runs.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

CHECK(lemma_06, constants_are_bounds, Way::exact) {
  const auto [inner, u] = draw_site(test);
  const Constants& k = inner.constants;
  test.at_most("E |l'|^2 <= M_z^2", inner.direction_norms(u).mean_square(),
               theory::detail::direction_moment(k, inner.problem.risk, inner.z));
  test.at_most("V(u_0, u) <= D_V^2",
               inner.farthest(Inner::join(inner.problem.set.centre(), u[u.size() - 2], u.back())),
               theory::detail::squared_prox_radius(k));
}

CHECK(lemma_06, runs_algorithm_1, Way::path, 4) {
  const Inner inner = draw_inner(test);
  const Effort effort = draw_effort(test, inner);
  const Path path = walk(inner, effort);
  const auto xi = scenarios(inner.problem, effort.streams, detail::Purpose::steps, effort.steps);
  const auto same = [&](std::string_view name, const Vec& a, const Vec& b, double scale) {
    for (std::size_t i = 0; i < a.size(); ++i) test.equal(name, a[i], b[i], scale);
  };

  Vec expected = effort.start;
  Vec average(expected.size());
  double scale = 1 + std::abs(inner.y_centre);
  for (std::size_t t = 0; t < effort.steps; ++t) {
    const Vec& u = path.points.at(t);
    const Vec& l = path.directions[t];
    same("u_t is the prox step", u, expected, scale);
    same("l' is the sample direction", l, inner.direction(u, xi[t]), 1);
    expected = inner.prox(u, l, effort.gamma);
    average = plus(average, 1 / static_cast<double>(effort.steps), u);
    scale = std::max(scale, effort.gamma * std::sqrt(dot(l, l)));
  }
  same("the output is the average", path.output.average, average, scale + inner.magnitude());
}

CHECK(lemma_06, regret, Way::path, 4) {
  const Inner inner = draw_inner(test);
  const Effort effort = draw_effort(test, inner);
  const Path path = walk(inner, effort);
  double bound = inner.farthest(effort.start) / effort.gamma;
  for (const Vec& l : path.directions) bound += effort.gamma / 2 * std::pow(inner.dual_norm(l), 2);
  test.at_most("the regret of the sampled directions", inner.regret(path.points, path.directions),
               bound / static_cast<double>(effort.steps));
}

CHECK(lemma_06, gap_is_below_regret, Way::path, 10) {
  const Inner inner = draw_inner(test);
  const Path path = walk(inner, draw_effort(test, inner));
  test.at_most("gap <= S", inner.gap(path.output.average), path.regret, inner.magnitude());
}

CHECK(lemma_06, step_balances_the_bound, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::plain, draw_stop(test));
  const double product =
      printed::d2(plan.constants) * printed::m2(plan.constants, plan.risk, plan.z);
  test.equal("the bound on E S", plan.expected_gap(),
             4.5 * std::sqrt(product / plan.schedule.steps(plan.z)));
}

// The lemma as it stands, on a run so long that its level is 80% of the error of x0.
CHECK(lemma_06, markov, Way::frequency, 1000, rejects(kFrozen, kClimbing)) {
  const Inner inner = draw_descent(test, Cause::mean);
  const Constants& k = inner.constants;
  const double level = 0.8 * (inner.problem.h(inner.start()) - inner.problem.optimum().value);
  const double steps =
      std::pow(2 * 4.5 / level, 2) * printed::d2(k) * printed::m2(k, inner.problem.risk, inner.z);
  const Effort effort = paper_effort(inner, static_cast<std::size_t>(steps) + 1);
  const auto gap = [&](const Output& output) { return inner.gap(output.average); };
  test.rarely_above("the gap", errors_of(test, inner, effort, 32, gap), level, 0.5);
}

}  // namespace lprisk::verify
