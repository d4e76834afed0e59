// The part of `confidence` that runs on a simulated market: the variants' errors at equal calls,
// and the calls that their theorems ask for.
#pragma once

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments::market_variants {

[[nodiscard]] std::vector<Cell> cells(const Settings& settings);
/// The rows whose measure is `gap` or `budget`.
[[nodiscard]] Frame tabulate(const Frame& rows);
[[nodiscard]] std::vector<Claim> claims(const Frame& table);

}  // namespace lprisk::experiments::market_variants
