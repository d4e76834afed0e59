// Theorem 5. On some instance, any method needs of order L_G^2 D^2 / (max(z*, eps)^2 eps^2) calls.
// Assumes: p = 2; eps small enough for the instance to be in the family. The constant is that of
// the paper's proof. The argument is the direct one of erratum E5.
#include <algorithm>

#include <lprisk/lowerbound/minimax.hpp>
#include <lprisk/verify/support/faults.hpp>
#include <lprisk/verify/support/hard_family.hpp>

namespace lprisk::verify {

CHECK(theorem_5, too_few_calls_miss, Way::exact) {
  const Hard hard = draw_hard(test, true);
  const lowerbound::Target target = hard.target();
  const double calls = theorem5_calls(target);
  const double level = std::max(std::pow(2, 1.5) * target.z_star / 2, 8 * target.eps);
  test.equal("the bound as printed", calls,
             std::pow(2, -13) * std::pow(target.l * target.d / (level * target.eps), 2));
  // After N calls the least worst error is (1 - alpha)^N (h(0) - h*), by Theorem 8's checks.
  test.at_most("the bound is below the calls that the best method needs", calls,
               std::log(target.eps / hard.error(0)) / std::log1p(-hard.alpha));
}

CHECK(theorem_5, best_method, Way::frequency, 100, rejects(kHalfTheCalls)) {
  const Hard hard = draw_hard(test, true);
  const lowerbound::HardInstance instance(hard.family, hard.t);
  const double calls = std::ceil(test.uniform("calls times alpha", 0.2, 2) / hard.alpha);
  const auto allowed = static_cast<std::uint64_t>(calls) / (test.fault() == kHalfTheCalls ? 2 : 1);
  const std::uint64_t seed = test.seed();
  double misses = 0;
  for (std::uint64_t i = 0; i < 2000; ++i) {
    const lowerbound::Opponent opponent(instance, allowed, Engine(seed * 2000 + i));
    const double x = wait_for_spike(opponent, i);
    test.holds("it answers 0 or x*", x == 0 || x == hard.x_star());
    if (x == 0) ++misses;
  }
  test.occurs("it attains the minimax error", misses, 2000,
              minimax_error(instance, calls) / hard.error(0));
}

}  // namespace lprisk::verify
