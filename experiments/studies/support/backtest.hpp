// The walk-forward part of `real-data`: portfolios chosen on the past, and scored on what followed.
#pragma once

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

/// Reads the file of prices or returns at once, and throws InvalidInput if it will not do.
/// The cell's rows have the part "walk-forward", and a digest of the file under `data`.
[[nodiscard]] Cell backtest_cell(const std::string& path);

}  // namespace lprisk::experiments
