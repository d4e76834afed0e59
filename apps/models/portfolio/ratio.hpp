// The highest ratio of excess return to semideviation, by Dinkelbach's method (docs/exact.md).
#pragma once

#include <lprisk/solver/exact/exact.hpp>

namespace lprisk::models {

/// (mean return - target) / semideviation. Throws InvalidInput if there is no risk to divide by.
[[nodiscard]] double ratio_of(const RiskValue& value, const Measure& measure);

/// The objective, its bound and eps are those of minus the ratio. There is no proof if the run is
/// cut short. Throws InvalidInput if no mean return is above the target, with `hint` added to the
/// message, or if one is at no risk.
[[nodiscard]] Result maximise_ratio(detail::TableProblem problem, const Options& options,
                                    const std::string& hint);

}  // namespace lprisk::models
