// The data of the built-in examples.
#pragma once

#include <cstdint>

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::models {

struct Market {
  std::size_t rows = 2500;
  std::size_t assets = 12;
  std::uint64_t seed = 1;
};

/// Simulated daily returns: one market factor, sectors, and noise of each asset's own, all from
/// Student's law with 5 degrees of freedom. Volatilities run from about 0.8% to 2.5% a day.
[[nodiscard]] Data simulated_market(const Market& market = {});

/// The RAND Health Insurance Experiment (experiments/data). Column 0, `mdvis`, is the response.
[[nodiscard]] Data randhie();

/// 1,000 days of simulated demand, lognormal about 100 and rounded to whole units.
[[nodiscard]] Data simulated_demand();

}  // namespace lprisk::models
