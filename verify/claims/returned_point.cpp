// The theorems say that some iterate is good, and Section 3.3 returns the one of least psi-hat.
// With saddle gaps of at most g and sampling errors of at most d, its error is at most
// eps / 2 + 2 (g + d): 3 eps / 4 under the enhanced stop, and 9 eps / 8 under the simple one.
// The paper gives no such bound. docs/errata.md has the proof.
#include <lprisk/solver/paper/paper.hpp>
#include <lprisk/verify/support/adversary.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/runs.hpp>

namespace lprisk::verify {

CHECK(returned_point, steps_of_the_proof, Way::path, 10) {
  const Inner inner = draw_inner(test);
  const Vec average = solve_inner(inner, draw_effort(test, inner)).average;
  const double value = inner.values(average).mean();
  const double gap = inner.gap(average);
  test.ordered("h <= L(bar-u) + gap", inner.problem.h(average), value + gap, inner.magnitude());
  test.ordered("L(bar-u) <= psi + gap", value, inner.psi() + gap, inner.magnitude());
}

CHECK(returned_point, enhanced_stop, Way::path, 10) {
  const Contest game = contest(test, Stop::enhanced);
  test.equal("the library's promise", game.schedule.selection_bound().eps, 3 * game.eps / 4);
  test.at_most("3 eps / 4, with the enhanced stop", game.visits[game.returned].error,
               3 * game.eps / 4, game.scale);
}

CHECK(returned_point, simple_stop, Way::path, 10) {
  const Contest game = contest(test, Stop::simple);
  test.equal("the library's promise", game.schedule.selection_bound().eps, 9 * game.eps / 8);
  test.at_most("9 eps / 8, with the simple stop", game.visits[game.returned].error,
               9 * game.eps / 8, game.scale);
}

// At so large an eps, the whole budget is a few calls. With a unit above 1 the constants stay
// valid.
CHECK(returned_point, guarantee, Way::arithmetic, 20) {
  const Inner inner = draw_inner(test, {.gentle = true});
  const double eps = test.log_uniform("eps", 1e6, 1e8);
  const double alpha = test.uniform("alpha", 0.1, 0.4);
  Rig rig(inner.problem);
  rig.options.alpha = alpha;
  rig.options.stop = draw_stop(test);
  const bool simple = rig.options.stop == Stop::simple;
  const detail::PaperSetting setting{
      {inner.constants, test.log_uniform("unit", 1, 4)}, eps, 1'000'000};
  const Guarantee claim =
      solve_by_theorem(rig.saddle, setting, rig.options, rig.monitor).guarantee.value();
  test.equal("eps", claim.eps, eps);
  test.equal("the confidence, with alpha0 = alpha / 2", claim.confidence, 1 - 1.5 * alpha);
  test.equal("returned_eps", claim.returned_eps, simple ? 9 * eps / 8 : 3 * eps / 4);
  test.equal("returned_confidence", claim.returned_confidence,
             claim.confidence - (simple ? alpha / 3 : 0));
}

// The simple stop's events do not even give eps.
CHECK(returned_point, simple_stop_gives_eps, Way::counterexample) {
  const Contest game = contest(test, Stop::simple);
  test.at_most("eps", game.visits[game.returned].error, game.eps, game.scale);
}

}  // namespace lprisk::verify
