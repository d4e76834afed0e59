#include <algorithm>
#include <array>
#include <cmath>

#include <lprisk/lowerbound/minimax.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::lowerbound {

double minimax_error(const HardInstance& instance, double calls) {
  detail::require_nonnegative("calls", calls);
  return std::exp(calls * std::log1p(-instance.alpha())) * instance.error(0);
}

double minimax_calls(const HardInstance& instance, double eps) {
  detail::require_positive("eps", eps);
  return std::max(0.0,
                  std::ceil(std::log(eps / instance.error(0)) / std::log1p(-instance.alpha())));
}

double wait_for_spike(const Opponent& opponent, std::uint64_t seed) {
  std::array x{0.0};
  opponent.skip_usual_calls();
  if (opponent.calls_left() == 0) return x[0];
  std::array subgradient{0.0};
  Engine engine(seed);
  opponent.sample(x, engine, subgradient);
  opponent.domain().minimise_linear(subgradient, x);
  return x[0];
}

}  // namespace lprisk::lowerbound
