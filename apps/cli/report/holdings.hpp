// What is shown of a portfolio: its weights and trades, its figures and its limits.
#pragma once

#include <lprisk/apps/cli/report/report.hpp>

namespace lprisk::cli {

/// Up to `most` assets, chosen by the size of their weight or holding and listed from the highest
/// weight down. Those in which neither shows at four decimals are left out. `held` may be empty.
[[nodiscard]] std::vector<std::size_t> largest_positions(ConstVector weights, ConstVector held,
                                                         std::size_t most = SIZE_MAX);

/// Empty unless the report is of a portfolio or a frontier.
[[nodiscard]] std::string portfolio_tables(const Report& report);

/// Every asset's weight, to the last digit.
[[nodiscard]] std::string weights_csv(const Report& report);

/// How the yearly figures were scaled, in words.
[[nodiscard]] std::string yearly_scaling(const models::Yearly& yearly);

}  // namespace lprisk::cli
