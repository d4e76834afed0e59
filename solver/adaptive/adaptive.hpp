// Method::bisection: the paper's two loops on a schedule that needs no constants. No theorem covers
// it; docs/bisection.md lists where it departs from the paper.
#pragma once

#include <lprisk/solver/monitor.hpp>
#include <lprisk/solver/sampling/saddle.hpp>

namespace lprisk::detail {

struct AdaptiveSetting {
  std::uint64_t max_calls = 0;
};

class GapTests;

/// Sets status, message and x, and what the tests add.
[[nodiscard]] Result solve_adaptively(const Saddle& saddle, GapTests& tests, const Options& options,
                                      Monitor& monitor);

}  // namespace lprisk::detail
