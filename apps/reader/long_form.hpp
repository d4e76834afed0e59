// Tables with a row for each date and asset.
#pragma once

#include <lprisk/apps/reader/assets.hpp>
#include <lprisk/apps/reader/panel.hpp>

namespace lprisk::reader {

/// The column that names the asset of each row, if the table may be in long form.
[[nodiscard]] std::optional<std::size_t> ticker_column(const Grid& grid,
                                                       const std::vector<Role>& roles,
                                                       bool dates_repeat);

/// Throws if the tickers repeat. Read in wide form, their figures would be chained into one series.
void refuse_undated_long_form(const Grid& grid, std::size_t tickers);

/// `order` lists the rows from oldest to newest. `figures` has one column.
[[nodiscard]] Panel from_long_form(Grid& grid, const std::vector<Date>& dates,
                                   const std::vector<std::uint32_t>& order, std::size_t tickers,
                                   const Assets& figures, const ReturnsRequest& request);

}  // namespace lprisk::reader
