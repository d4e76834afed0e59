// Erratum E4. Lemma 17's proof applies a bound in expectation to a single path. On a path there is
// also a martingale term, with Delta = l' - E l' and a second prox sequence v_t:
//   gamma T S <= 2 D_V^2 + (gamma^2 / 2) sum(|l'|^2 + |Delta|^2) + gamma sum Delta . (v_t - u_t)
#include <lprisk/verify/support/runs.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

namespace {

double corrected_regret_bound(const Inner& inner, const Effort& effort, const Path& path) {
  double sum = 2 * inner.farthest(effort.start) / effort.gamma;
  Vec v = effort.start;
  for (std::size_t t = 0; t < effort.steps; ++t) {
    const Vec delta = plus(path.directions[t], -1, path.mean_directions[t]);
    const double norms = std::hypot(inner.dual_norm(path.directions[t]), inner.dual_norm(delta));
    sum += effort.gamma / 2 * norms * norms + dot(delta, plus(v, -1, path.points[t]));
    v = inner.prox(v, delta, -effort.gamma);
  }
  return sum / static_cast<double>(effort.steps);
}

}  // namespace

// F = xi x with xi = 3 or -1, on the path where xi is always -1; x0 = y0 = 1, z = 2, alpha = 0.5.
CHECK(erratum_4, unlucky_path, Way::example) {
  const Problem problem{.slopes = {{3}, {-1}}, .offsets = {0, 0}, .probabilities = {0.5, 0.5}};
  Inner inner{problem, problem.constants(true), 1, 2};
  inner.constants.dv2 = 0.5;  // The start is an end of X.
  Effort effort = paper_effort(inner, 200'000, Variant::subgaussian);
  effort.start = {1, 1, 0};
  const Path path = walk(inner, effort, {.slopes = {{-1}}, .offsets = {0}, .probabilities = {1}});

  const double eta = 1 + std::log(2 / 0.5);
  for (const Vec& l : path.directions) {
    test.ordered("the path is in the event A'", std::pow(inner.dual_norm(l), 2),
                 eta * printed::sigma2(inner.constants, problem.risk, inner.z));
  }
  const double claimed = (2 + 2.5 * eta) * printed::d2(inner.constants) / (effort.gamma * 200'000);
  test.ordered("the proof claims S <= 2.8", claimed, 2.8);
  test.ordered("but S >= 11", 11, path.regret);
  test.at_most("the corrected bound holds", path.regret,
               corrected_regret_bound(inner, effort, path));
}

CHECK(erratum_4, corrected_bound, Way::path, 4) {
  const Inner inner = draw_inner(test);
  const Effort effort = draw_effort(test, inner);
  const Path path = walk(inner, effort);
  test.at_most("the corrected bound on S", path.regret,
               corrected_regret_bound(inner, effort, path));
}

}  // namespace lprisk::verify
