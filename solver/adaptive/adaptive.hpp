// Method::bisection: the paper's two loops on a schedule that needs no constants. No theorem covers
// it; docs/methods.md lists where it departs from the paper.
#pragma once

#include <functional>

#include <lprisk/solver/monitor.hpp>
#include <lprisk/solver/sampling/saddle.hpp>

namespace lprisk::detail {

struct AdaptiveSetting {
  std::uint64_t max_calls = 0;
  /// On a table, the proven gap at x, and the calls that computing it counts as.
  std::function<double(ConstVector x)> proven_gap = {};
  std::uint64_t proof_calls = 0;
};

class GapTests;

/// Sets status, message and x, and what the tests add.
[[nodiscard]] Result solve_adaptively(const Saddle& saddle, GapTests& tests, const Options& options,
                                      Monitor& monitor);

}  // namespace lprisk::detail
