// The assets' figures, oldest first, and the steps that make returns of them.
#pragma once

#include <lprisk/apps/reader/series/sample.hpp>

namespace lprisk::reader {

/// Where an asset's figures were found.
struct Origin {
  std::size_t column;
  bool has_percent_signs;
  std::string file = {};  ///< only if there are several
};

struct Panel {
  std::vector<std::string> names;
  std::vector<Origin> origins;        ///< for each asset
  std::vector<double> values;         ///< row after row, NaN where missing
  std::vector<Date> dates;            ///< may be empty
  std::vector<double> probabilities;  ///< may be empty
  /// Where the figures are in the file: a line for each row or, after a join, for each value.
  std::vector<std::uint32_t> lines;
  bool reversed = false;        ///< whether the file has the newest row first
  bool doubtful_dates = false;  ///< whether day and month may have changed places
  /// What the header says the figures are.
  Quantity declared = Quantity::detect;

  [[nodiscard]] std::size_t width() const { return names.size(); }
  [[nodiscard]] std::size_t rows() const { return values.size() / width(); }
  [[nodiscard]] double at(std::size_t i, std::size_t j) const { return values[i * width() + j]; }
  [[nodiscard]] std::uint32_t line(std::size_t i, std::size_t j) const {
    return lines[lines.size() == values.size() ? i * width() + j : i];
  }
  [[nodiscard]] std::string place(std::size_t i, std::size_t j) const;
};

/// Takes the grid's cells, from a table in wide or long form. Applies the flags that choose
/// columns.
[[nodiscard]] Panel make_panel(Grid& grid, const ReturnsRequest& request, DateOrder order,
                               FileKind kind);

/// The assets with these `names`, with a row for each date in any of the `parts`. This one step
/// sorts rows, merges those of a date, and joins a long form, series side by side, and several
/// files.
[[nodiscard]] Panel join(const std::vector<Panel>& parts, std::vector<std::string> names, Log& log);

/// The join of several files. One that holds a single asset gives it its own name.
[[nodiscard]] Panel join_files(const std::vector<Source>& sources, const ReturnsRequest& request,
                               const Format& format, Log& log);

/// Oldest first, with one row for each date. Most tables need no join, and so no second copy.
[[nodiscard]] Panel put_in_order(Panel panel, const Timeline& timeline, Log& log);

/// Prices or returns, by heuristics; where they are unsure, the user is asked. A flag always
/// settles it, with a warning if the figures say otherwise.
[[nodiscard]] Quantity decide_quantity(const Panel& panel, const ReturnsRequest& request, Log& log);

/// The rows between which a return is taken.
struct Period {
  std::uint32_t start;
  std::uint32_t end;
};

struct Periods {
  /// In order. One with a missing price at either end is still here, to be counted as it is
  /// dropped.
  std::vector<Period> taken;
  /// Between complete rows that are too far apart.
  std::vector<Period> holes;
};

[[nodiscard]] Periods find_periods(const Panel& panel, bool prices, Bridge bridge);

}  // namespace lprisk::reader
