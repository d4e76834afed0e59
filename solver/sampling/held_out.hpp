// The quality of a point on a stream, estimated from samples that played no part in finding it.
#pragma once

#include <lprisk/solver/monitor.hpp>
#include <lprisk/solver/sampling/saddle.hpp>

namespace lprisk::detail {

/// The samples to hold out from a run of this many calls.
[[nodiscard]] std::uint64_t held_out_samples(std::uint64_t calls);

/// Sets objective, mean, semideviation and estimate at result.x.
void estimate_risk(const Saddle& saddle, std::uint64_t samples, const Options& options,
                   Monitor& monitor, Result& result);

}  // namespace lprisk::detail
