// Tells a row of names from titles, units and data.
#pragma once

#include <span>

#include <lprisk/apps/reader/row.hpp>

namespace lprisk::reader {

struct Header {
  std::vector<std::string> names;
  /// The rows that gave them, the main one first. Empty if there is no header.
  std::vector<const Row*> rows;
  /// How many of the last rows of words are in truth data, with gaps or faults.
  std::size_t data_rows = 0;
  /// Whether the main row could be faulty data, under a header taken for a title.
  bool doubtful = false;
};

/// The commonest number of cells in a row, less the columns at the end that are always empty.
[[nodiscard]] std::size_t usual_width(std::span<const Row> data);

/// Whether `row` has the shape of a header for a table of this width.
[[nodiscard]] bool could_name(const Row& row, std::size_t width, char delimiter);

/// The header among the rows of words that stand together just above `data`.
[[nodiscard]] Header header_above(std::span<const Row> words, std::span<const Row> data,
                                  char delimiter);

/// Whether the first row of `data` holds names, though some are numbers: tickers such as 7203, or
/// pandas's 0, 1, 2. Throws if it may or may not.
[[nodiscard]] bool starts_with_names(std::span<const Row> data);

}  // namespace lprisk::reader
