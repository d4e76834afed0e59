// Checks on rows that hold a series, a point (p, zstar, eps) and a Measurement of calls.
#pragma once

#include <lprisk/experiments/runner/claim.hpp>

namespace lprisk::experiments {

/// The rows whose search ended below its cap.
[[nodiscard]] Frame reached(Frame rows);

/// The small profile's curves have fewer points than this, so their slopes get no verdict.
inline constexpr double kPointsToJudge = 5;

/// That the k of calls ~ eps^-k, over the points that a series reached, is near `predicted`.
[[nodiscard]] Check check_rate(const Frame& rows, std::string_view series, double predicted,
                               double tolerance);

/// For each of kControls, the check that it needs at most ten times the calls of the series `ours`,
/// wherever both were run.
[[nodiscard]] std::vector<Control> cost_controls(const Frame& rows, std::string_view ours);

/// That lower <= minimax <= measured <= upper at each point.
[[nodiscard]] Claim ordering_claim(const Frame& table);

}  // namespace lprisk::experiments
