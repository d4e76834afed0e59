// A few calls at x, made twice: for the scales of the problem, and to see if the oracle replays.
#pragma once

#include <lprisk/solver/adaptive/gap/lower.hpp>

namespace lprisk::detail {

struct Probe {
  static constexpr std::size_t kCalls = 16;  ///< Of each sampler.

  Steering steering;
  double depth = 0;  ///< Of a taper after which the width of X hardly matters.
  bool replays = true;
};

/// The two samplers have equal engines.
[[nodiscard]] Probe probe_at(const Saddle& saddle, ConstVector x, Sampler& first, Sampler& second);

}  // namespace lprisk::detail
