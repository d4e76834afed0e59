// What the best method can do on the pair of instances +t and -t.
// Until a spike comes they look alike, and the errors of any x on the two add up to twice the error
// of x = 0. So no method, randomised or not, has a smaller worst expected error than answering 0
// until the first spike and x* after it.
#pragma once

#include <lprisk/lowerbound/harness.hpp>

namespace lprisk::lowerbound {

/// The least worst expected error after this many calls: (1 - alpha)^calls (h(0) - h*).
[[nodiscard]] double minimax_error(const HardInstance& instance, double calls);

/// The fewest calls with which some method has a worst expected error of at most eps.
[[nodiscard]] double minimax_calls(const HardInstance& instance, double eps);

/// The Player that attains minimax_error.
[[nodiscard]] double wait_for_spike(const Opponent& opponent, std::uint64_t seed);

}  // namespace lprisk::lowerbound
