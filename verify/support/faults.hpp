// The broken methods that the checks on runs have to reject.
#pragma once

#include <lprisk/verify/support/check.hpp>

namespace lprisk::verify {

// A Rig plants these, in its domain or its oracle.
inline constexpr Fault kFrozen = "x frozen";
inline constexpr Fault kClimbing = "x climbing";
inline constexpr Fault kOneSample = "one sample reused";

// The checks that name these plant them.
inline constexpr Fault kRiskBlind = "risk ignored";
inline constexpr Fault kNoBisection = "one outer iteration";
inline constexpr Fault kOneEstimate = "no Algorithm 3";
inline constexpr Fault kHalfTheCalls = "half the calls";
inline constexpr Fault kRareSpikes = "t halved";

}  // namespace lprisk::verify
