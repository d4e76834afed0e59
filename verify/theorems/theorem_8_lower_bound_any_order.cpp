// Theorem 8. At every order p, any method needs at least
// L^2 D^2 / (32 p^2 eps^2 (4 eps + 2 s)^(2p-2)) calls on some instance with semideviation s at x*.
// Assumes: eps small enough for the instance to be in the family. The paper omits the proof and the
// constant; these are this project's.
#include <algorithm>

#include <lprisk/lowerbound/minimax.hpp>
#include <lprisk/verify/support/hard_family.hpp>

namespace lprisk::verify {

CHECK(theorem_8, minimax_error, Way::exact) {
  const Hard plus = draw_hard(test);
  const Hard minus(plus.family, -plus.t);
  const double x = draw_x(test, plus);
  test.equal("the members look alike until a spike", plus.problem.loss(plus.point(x), 0),
             minus.problem.loss(minus.point(x), 0));
  // So no answer, random or not, beats 0 on both while there has been no spike.
  test.equal("any answer's errors average those of 0", (plus.error(x) + minus.error(x)) / 2,
             plus.error(0), plus.scale());

  const lowerbound::HardInstance instance(plus.family, plus.t);
  const auto error_after = [&](double calls) {
    return std::exp(calls * std::log1p(-plus.alpha)) * plus.error(0);
  };
  const double calls = std::round(test.uniform("calls times alpha", 0, 3) / plus.alpha);
  test.equal("the minimax error", minimax_error(instance, calls), error_after(calls));
  const double eps = plus.error(0) * test.log_uniform("", 1e-3, 0.9);
  const double needed = minimax_calls(instance, eps);
  test.ordered("minimax_calls are enough", error_after(needed), eps);
  test.ordered("one fewer is not", eps, error_after(needed - 1));
}

CHECK(theorem_8, too_few_calls_miss, Way::exact) {
  const Hard hard = draw_hard(test);
  const lowerbound::Target target = hard.target();
  const lowerbound::HardInstance found = instance_for(target);
  test.equal("the instance has that t", found.t(), std::abs(hard.t));
  test.equal("and that s0", found.family().s0, hard.family.s0);

  const double calls = theorem8_calls(target);
  test.equal("the bound is 1 / (2 alpha)", calls, 1 / (2 * hard.alpha));
  test.at_most("answering 0 errs by 2 eps", 2 * target.eps, hard.error(0));
  test.at_most("the bound is below the calls that the best method needs", calls,
               std::ceil(std::log(target.eps / hard.error(0)) / std::log1p(-hard.alpha)));
}

// The bound is on the worse of the two members, so measurements must be too.
CHECK(theorem_8, harness_takes_the_worse_member, Way::exact, 10) {
  const Hard plus = draw_hard(test);
  const double x = draw_x(test, plus);
  const lowerbound::Score score =
      play(lowerbound::HardInstance(plus.family, plus.t),
           [&](const lowerbound::Opponent&, std::uint64_t) { return x; }, {.repetitions = 2});
  test.equal("a fixed answer's score", score.error,
             std::max(plus.error(x), Hard(plus.family, -plus.t).error(x)), plus.scale());
}

}  // namespace lprisk::verify
