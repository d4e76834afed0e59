// A few calls at x, made twice: for the scales of the problem, and to see if the oracle replays.
#pragma once

#include <lprisk/solver/adaptive/gap/lower.hpp>

namespace lprisk::detail {

struct Probe {
  static constexpr std::size_t kCalls = 16;  ///< Of each sampler.

  Steering steering;
  double width = 1;  ///< The range over X of a plane below F, over the spread of F; at least 1.
  bool replays = true;

  /// Of a taper whose last weights, times that width, are small beside 1 / samples.
  [[nodiscard]] double depth(std::uint64_t samples) const;
};

/// The two samplers have equal engines.
[[nodiscard]] Probe probe_at(const Saddle& saddle, ConstVector x, Sampler& first, Sampler& second);

}  // namespace lprisk::detail
