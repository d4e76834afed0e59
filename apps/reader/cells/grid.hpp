// Stage 2: from lines to the cells of one table, read but not yet interpreted.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <unordered_map>

#include <lprisk/apps/reader/bytes/records.hpp>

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
  bool excluded = false;     ///< by --exclude
};

struct Grid {
  std::vector<Column> columns;
  std::vector<double> cells;         ///< row after row
  std::vector<std::uint32_t> lines;  ///< where each row is in the file
  std::string texts;                 ///< cleaned, each ended by a zero byte
  bool has_header = false;
  bool has_blank_rows = false;  ///< between rows of data
  /// What --exclude gave that is no column. It may be an asset.
  std::vector<std::string> other_exclusions;
  Log log;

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

  /// The label, or NA.
  [[nodiscard]] std::string spelling(std::size_t i, std::size_t j) const;
  /// The same, but throws if the cell is empty.
  [[nodiscard]] std::string asset_name(std::size_t i, std::size_t j) const;

  /// The column's name, or "column 3".
  [[nodiscard]] std::string name(std::size_t j) const;
  /// For messages: line 7, column 3 ("AMD").
  [[nodiscard]] std::string place(std::size_t i, std::size_t j) const;
};

/// The table that `format` picks, with its flags applied. It has at least one row.
[[nodiscard]] Grid read_grid(Records& records, const Format& format);

/// Makes these words and numbers missing values. Returns how many cells held one.
std::size_t mark_missing(Grid& grid, const std::vector<std::string>& codes);

/// --transpose: the columns of periods become rows, and each row a column under its label.
void transpose(Grid& grid);

/// --where, applied as the rows arrive.
class RowFilter {
 public:
  RowFilter(const Grid& grid, const std::vector<std::string>& conditions);
  /// Takes the grid's last row off again, unless it matches.
  bool keep_last_row(Grid& grid);
  /// Notes what was kept, and throws if a condition was never met.
  void finish(Grid& grid) const;

 private:
  struct Condition {
    std::size_t column;
    std::string value;  ///< folded
    double number;      ///< NaN if the value is none
    bool met = false;
    std::vector<std::string> others = {};  ///< a few values that were seen instead
  };
  std::vector<Condition> conditions_;
  std::size_t rows_ = 0;
};

/// Finds the name that a user means.
class NameIndex {
 public:
  /// `names` must outlive the index.
  explicit NameIndex(const std::vector<std::string>& names);

  /// An exact match, or else the only match when case and padding are ignored.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view wanted) const;

  /// The same, or else throws as reject() does.
  [[nodiscard]] std::size_t require(std::string_view wanted, std::string_view context) const;

  /// Throws InvalidInput, starting with `context`, that offers the nearest name.
  [[noreturn]] void reject(std::string_view wanted, std::string_view context) const;

 private:
  const std::vector<std::string>& names_;
  std::unordered_map<std::string_view, std::size_t> exact_;
  /// No value where several names fold to the key.
  std::unordered_map<std::string, std::optional<std::size_t>> folded_;
};

/// The column with this name, or else with this number. The second form throws, naming `flag`.
[[nodiscard]] std::optional<std::size_t> find_column(const Grid& grid, std::string_view wanted);
[[nodiscard]] std::size_t find_column(const Grid& grid, std::string_view wanted,
                                      std::string_view flag);

}  // namespace lprisk::reader
