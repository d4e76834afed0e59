// Erratum E5. Theorem 5's proof applies Lemma 13(b), which is about one point, to a random answer's
// expected error. The theorem stands, by arguing in h directly.
#include <lprisk/lowerbound/minimax.hpp>
#include <lprisk/verify/support/hard_family.hpp>

namespace lprisk::verify {

// L = D = 1, s0 = 0, t = 0.1. The method answers x*, but now and then the far end.
CHECK(erratum_5, rare_bad_answer, Way::example) {
  constexpr double kEps = 1e-3;
  const Hard hard({}, 0.1);
  const double far = -hard.x_star();
  const double probability = kEps / hard.error(far);
  const double g_gap = probability * (hard.g(far) - hard.g(hard.x_star()));
  test.ordered("the far end has probability 0.002266", std::abs(probability - 0.002266), 5e-7);
  test.ordered("the gap in g is 2.64e-4", std::abs(g_gap - 2.64e-4), 5e-7);
  test.ordered("which is above the proof's 8 eps^2", 8 * kEps * kEps, g_gap);
}

CHECK(erratum_5, direct_proof, Way::exact) {
  const Hard hard = draw_hard(test, true);
  const lowerbound::Target target = hard.target();
  const double no_spike = std::exp(theorem5_calls(target) * std::log1p(-hard.alpha));
  test.at_most("the theorem's calls leave an expected error of eps", target.eps,
               no_spike * hard.error(0));
}

}  // namespace lprisk::verify
