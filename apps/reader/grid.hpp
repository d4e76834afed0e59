// One table of a file, read but not yet interpreted.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include <lprisk/apps/reader/reader.hpp>

namespace lprisk::reader {

/// Every cell is one double, so that a table of numbers becomes the result where it lies. A cell
/// that is not a number is a NaN, whose payload points into the grid's text, or is 0 if missing.
inline constexpr double missing_cell = std::numeric_limits<double>::quiet_NaN();

/// Missing too, but remembered, since NA is also a ticker.
inline constexpr auto na_cell =
    std::bit_cast<double>(std::bit_cast<std::uint64_t>(missing_cell) | std::uint64_t{1} << 50);

struct Column {
  std::string name;  ///< empty if it has none
  std::size_t texts = 0;
  std::size_t missing = 0;
  std::size_t percents = 0;  ///< numbers other than 0 that had a percent sign
};

struct Grid {
  std::vector<Column> columns;
  std::vector<double> cells;         ///< row after row
  std::vector<std::uint32_t> lines;  ///< where each row is in the file
  std::string texts;                 ///< cleaned, each ended by a zero byte
  bool has_header = false;
  bool has_blank_rows = false;  ///< between rows of data
  /// Whether the titles name -99.99 as the mark of a missing value, as Kenneth French's do.
  bool declares_missing_codes = false;
  /// Clauses for the line that says what was understood.
  std::vector<std::string> remarks;
  std::vector<std::string> warnings;

  [[nodiscard]] std::size_t rows() const { return lines.size(); }
  [[nodiscard]] std::size_t width() const { return columns.size(); }
  [[nodiscard]] double at(std::size_t i, std::size_t j) const { return cells[i * width() + j]; }
  [[nodiscard]] std::size_t numbers(std::size_t j) const {
    return rows() - columns[j].texts - columns[j].missing;
  }

  /// Stores `cleaned`, and returns the cell that stands for it.
  [[nodiscard]] double store_text(std::string_view cleaned);
  /// Empty unless the cell is text.
  [[nodiscard]] std::string_view text(std::size_t i, std::size_t j) const;
  /// The text, or the number written out. Empty if the cell is missing.
  [[nodiscard]] std::string label(std::size_t i, std::size_t j) const;

  /// The label, or NA. Throws if the cell is empty.
  [[nodiscard]] std::string asset_name(std::size_t i, std::size_t j) const;

  /// The column's name, or "column 3".
  [[nodiscard]] std::string name(std::size_t j) const;
  /// For messages: line 7, column 3 ("AMD").
  [[nodiscard]] std::string place(std::size_t i, std::size_t j) const;
};

/// The table that `format` picks. It has at least one row.
[[nodiscard]] Grid read_grid(const Source& source, const Format& format);

}  // namespace lprisk::reader
