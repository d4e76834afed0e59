// The date of each row.
#pragma once

#include <lprisk/apps/reader/columns.hpp>

namespace lprisk::reader {

struct Timeline {
  std::vector<Date> dates;  ///< in the file's order; empty if it has none
  std::size_t column = 0;
  bool short_years = false;
  /// Without dates: whether the column that numbers the periods counts down.
  bool counts_down = false;
};

/// Reads the first column of dates, with a column of times if there is one, or else columns of
/// year, month and day. 01/02/2024 needs --date-order unless another row settles it, or both
/// readings order the rows alike and nothing more than the order is `needed`.
enum class DatesNeeded { order, values };
[[nodiscard]] Timeline read_timeline(Grid& grid, const std::vector<Role>& roles, DateOrder order,
                                     DatesNeeded needed);

/// Throws if these columns stand under different columns of dates, as pasted series do.
void refuse_other_dates(const Grid& grid, const std::vector<Role>& roles, const Timeline& timeline,
                        const std::vector<std::size_t>& columns);

/// The rows from oldest to newest; rows of one date keep their order.
[[nodiscard]] std::vector<std::uint32_t> chronological_order(const std::vector<Date>& dates);

}  // namespace lprisk::reader
