// One bound on h(x) - h*, from replicates of the upper side less the lower side. The two sides of a
// replicate start from copies of one engine, so most of their noise cancels (docs/gap-bound.md).
#pragma once

#include <lprisk/solver/adaptive/prox/prox_function.hpp>
#include <lprisk/solver/monitor.hpp>
#include <lprisk/solver/sampling/saddle.hpp>
#include <lprisk/solver/sampling/streams.hpp>

namespace lprisk::detail {

inline constexpr double kDefaultRarestEvent = 1e-4;
/// With fewer calls there is no bound.
inline constexpr std::uint64_t kLeastBoundCalls = 448;

struct BoundRequest {
  std::uint64_t calls = kLeastBoundCalls;  ///< It makes these, but for a dozen at most.
  double alpha = kDefaultAlpha;
  Streams streams = {};                       ///< Each bound needs an `outer` of its own.
  double rarest_event = kDefaultRarestEvent;  ///< It covers this one if the calls allow.
};

/// Whether the two sides met the same samples. If not, the bound is as valid, but wider.
enum class Replay {
  exact,
  draws_depend_on_x,  ///< How many random numbers a call takes does.
  none,               ///< The same engine and the same x gave other losses.
};

struct BoundOutcome {
  std::optional<GapBound> bound;  ///< Absent if the monitor cut it short.
  Replay replay = Replay::exact;
  std::uint64_t calls = 0;
  double mean = 0;  ///< Of the replicates: the bound without its margin for chance.
  double tilt = 0;  ///< The part of that mean which is due to slopes left at the end.
};

/// The calls with which a bound at this alpha is sure to allow for an event of this probability.
[[nodiscard]] double calls_to_cover(double rarest_event, double alpha);

/// The steps of `learned` must begin at x. The better it fits the problem, the tighter the bound.
[[nodiscard]] BoundOutcome bound_gap(const Saddle& saddle, const ProxFunction& learned,
                                     ConstVector x, const BoundRequest& request, Monitor& monitor);

}  // namespace lprisk::detail
