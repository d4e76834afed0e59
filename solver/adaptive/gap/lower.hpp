// The lower side of the gap: an estimate of h* that is too low on average. Each call gives a plane
// below its F(., xi). Their weighted sum is a plane too, whose least value on X is the estimate.
// That is tight only if the plane is level, so the points of the calls are steered to make it so.
#pragma once

#include <lprisk/solver/adaptive/gap/density.hpp>
#include <lprisk/solver/adaptive/prox/prox_function.hpp>
#include <lprisk/solver/monitor.hpp>

namespace lprisk::detail {

/// What one replicate hands to the next. It affects only how tight the bound is.
struct Steering {
  LossProfile profile;
  double least_spread = 0;  ///< Sizes the first step if F has next to no spread at x.
  double step = 0;          ///< Zero until a direction has been seen.
};

struct LowerSums {
  double value = 0;
  double slack = 0;  ///< How far that is below the weighted losses at the points of the calls.
  double tilt = 0;   ///< The part of it that is due to the slope left at the end.
};

/// The points stay near x, where the steps of `prox` begin.
[[nodiscard]] LowerSums sample_lower(const Saddle& saddle, ProxFunction prox, ConstVector x,
                                     Steering& steering, Taper taper, Sampler& sampler,
                                     Watch& watch);

}  // namespace lprisk::detail
