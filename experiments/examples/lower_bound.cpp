// Chapter 6. Two methods play against the hard pair +t and -t. Neither beats the minimax error.
#include <array>
#include <cstdint>
#include <cstdio>

#include <lprisk/lowerbound/bound.hpp>
#include <lprisk/lowerbound/minimax.hpp>

namespace lb = lprisk::lowerbound;

// A method of our own: without a spike to go by, it bets on the right-hand end.
double gambler(const lb::Opponent& opponent, std::uint64_t seed) {
  opponent.skip_usual_calls();
  if (opponent.calls_left() == 0) return 0.5;
  lprisk::Engine engine(seed);
  std::array gradient{0.0};
  opponent.sample(std::array{0.0}, engine, gradient);
  return gradient[0] < 0 ? 0.5 : -0.5;
}

int main() {
  const lb::Target target{.eps = 0.025, .z_star = 0, .p = 2, .l = 2, .d = 1};
  const lb::HardInstance instance = lb::instance_for(target);
  std::printf("t = %g, spike probability %g, error of x = 0: %.4f\n", instance.t(),
              instance.alpha(), instance.error(0));
  std::printf("error %g needs at least %.0f calls by Theorem 8, and exactly %.0f\n\n", target.eps,
              lb::theorem8_calls(target), lb::minimax_calls(instance, target.eps));

  std::printf(" calls  minimax    wait_for_spike (95%% interval)    gambler\n");
  for (const std::uint64_t budget : {1000U, 5000U, 7030U, 20'000U}) {
    const lb::Match match{.budget = budget, .repetitions = 10'000};
    const auto calls = static_cast<double>(budget);
    const lb::Score best = lb::play(instance, lb::wait_for_spike, match);
    std::printf("%6.0f%9.4f%16.4f (%.4f, %.4f)%11.4f\n", calls, lb::minimax_error(instance, calls),
                best.error, best.low, best.high, lb::play(instance, gambler, match).error);
  }
}
