// The steps from a grid to a Sample that all uses share.
#pragma once

#include <lprisk/apps/reader/columns.hpp>
#include <lprisk/apps/reader/text.hpp>

namespace lprisk::reader {

[[nodiscard]] std::string display_name(const Source& source);

/// Calls `use` on the source's grid, and puts the source's name before any error.
template <class Use>
auto with_grid(const Source& source, const Format& format, Use use) {
  try {
    Grid grid = read_grid(source, format);
    return use(grid);
  } catch (const InvalidInput& error) {
    fail("{}: {}", display_name(source), error.what());
  }
}

/// "FILE: summary; remark; remark", and the warnings.
[[nodiscard]] Notes make_notes(const Source& source, const Grid& grid, std::string_view summary);

/// The column that --probabilities names, checked. Nothing if `wanted` is empty.
[[nodiscard]] std::optional<std::size_t> probability_column(const Grid& grid,
                                                            std::string_view wanted);

/// Notes the columns that are not `used`. One of text, or without values, earns a warning.
void note_unused(Grid& grid, const std::vector<Role>& roles, const std::vector<std::size_t>& used);

/// Makes -99.99 a missing value in these columns, and -999 too if the titles declare such codes.
void apply_missing_codes(Grid& grid, const std::vector<std::size_t>& columns);

/// Column j, or nothing.
[[nodiscard]] std::vector<double> copy_column(const Grid& grid, std::optional<std::size_t> j);

/// Moves these distinct columns out of the grid, which is left without cells.
[[nodiscard]] std::vector<double> take_columns(Grid& grid, const std::vector<std::size_t>& columns);

/// Keeps the given rows, in rising order, of `values`. An empty vector stays empty.
template <class T>
void keep_rows(std::vector<T>& values, const std::vector<std::uint32_t>& rows,
               std::size_t width = 1) {
  if (values.empty()) return;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i] != i) std::copy_n(&values[rows[i] * width], width, &values[i * width]);
  }
  values.resize(rows.size() * width);
}

/// A column that goes with a sample, and whose gaps count as the sample's.
struct Companion {
  std::string name;
  const std::vector<double>& values;
};

/// Keeps the rows without a NaN, or the `last` of them, and scales their probabilities. Says what
/// was dropped and why, and refuses fewer than two rows. Returns the rows kept.
std::vector<std::uint32_t> keep_complete_rows(Sample& sample, Grid& grid,
                                              const Companion* companion = nullptr,
                                              std::optional<std::size_t> last = std::nullopt);

}  // namespace lprisk::reader
