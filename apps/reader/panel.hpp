// The assets' figures, oldest first, from a table in wide or long form.
#pragma once

#include <lprisk/apps/reader/timeline.hpp>

namespace lprisk::reader {

struct Panel {
  std::vector<std::string> names;
  std::vector<bool> has_percent_signs;  ///< for each asset
  std::vector<double> values;           ///< row after row, NaN where missing
  std::vector<Date> dates;              ///< may be empty
  std::vector<double> probabilities;    ///< may be empty
  /// Where the figures are in the file. A panel made from long form has a line for each value.
  std::vector<std::uint32_t> lines;
  std::vector<std::size_t> columns;
  bool reversed = false;  ///< whether the file has the newest row first
  /// What the header says the figures are.
  Quantity declared = Quantity::detect;

  [[nodiscard]] std::size_t width() const { return names.size(); }
  [[nodiscard]] std::size_t rows() const { return values.size() / width(); }
  [[nodiscard]] double at(std::size_t i, std::size_t j) const { return values[i * width() + j]; }
  [[nodiscard]] std::string place(std::size_t i, std::size_t j) const;
};

/// Takes the grid's cells. Applies --assets and --probabilities.
[[nodiscard]] Panel make_panel(Grid& grid, const ReturnsRequest& request, DateOrder order);

}  // namespace lprisk::reader
