// Fitting on one part of some data, and scoring on the rest.
#pragma once

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::experiments {

/// Rows `first` to `last` - 1.
[[nodiscard]] models::Data rows_of(const models::Data& data, std::size_t first, std::size_t last);

struct Split {
  models::Data training;
  models::Data held_out;
};

/// Deals blocks of consecutive rows at random into two halves. Neighbouring rows, which may be of
/// one person, then seldom fall on both sides.
[[nodiscard]] Split split_in_blocks(const models::Data& data, std::size_t block,
                                    std::uint64_t seed);

/// The mean of the largest `share` of the losses, which is at least one of them.
[[nodiscard]] double tail_mean(std::vector<double> losses, double share);

/// Chooses a portfolio's weights from the returns that it is shown.
using Strategy = std::function<std::vector<double>(const models::Data& past)>;

/// Every `hold` rows, shows the strategy the `window` rows before, and keeps to its weights until
/// the next time. Returns the portfolio's return in each row from `window` on.
[[nodiscard]] std::vector<double> walk_forward(const models::Data& returns, std::size_t window,
                                               std::size_t hold, const Strategy& strategy);

/// The long-only weights with the least variance.
[[nodiscard]] std::vector<double> minimum_variance(const models::Data& returns);

}  // namespace lprisk::experiments
