// Stage 4: from columns to complete rows of numbers. These are the steps that all uses share.
#pragma once

#include <algorithm>
#include <functional>
#include <span>

#include <lprisk/apps/reader/columns/columns.hpp>

namespace lprisk::reader {

[[nodiscard]] std::string display_name(const Source& source);

/// Calls `use`, and puts `name` before any error.
template <class Use>
auto under_name(const std::string& name, Use use) try {
  return use();
} catch (const InvalidInput& error) {
  fail("{}: {}", name, error.what());
}

/// A companion, such as a file of weights, goes with the data.
enum class FileKind { data, one_of_several, companion };

/// Calls `use` on the source's grid, under the source's name.
void with_grid(const Source& source, const Format& format, FileKind kind,
               const std::function<void(Grid&)>& use);

/// "NAME: summary; remark; remark", and the warnings.
[[nodiscard]] Notes make_notes(std::string_view name, const Log& log, std::string_view summary);

/// The column that --probabilities names, checked. Nothing if `wanted` is empty.
[[nodiscard]] std::optional<std::size_t> probability_column(const Grid& grid,
                                                            std::string_view wanted);

/// Column j, or nothing.
[[nodiscard]] std::vector<double> copy_column(const Grid& grid, std::optional<std::size_t> j);

/// Moves these distinct columns out of the grid, which is left without cells.
[[nodiscard]] std::vector<double> take_columns(Grid& grid, const Columns& columns);

/// Counts without a branch, which is faster than stopping at the first.
[[nodiscard]] inline bool has_gap(std::span<const double> row) {
  return std::ranges::count_if(row, [](double value) { return std::isnan(value); }) > 0;
}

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
/// was dropped and why, and refuses fewer than two rows. `flag` is the one that chooses the
/// columns. Returns the rows kept.
std::vector<std::uint32_t> keep_complete_rows(Sample& sample, Log& log, std::string_view flag,
                                              const Companion* companion = nullptr,
                                              std::optional<std::size_t> last = std::nullopt);

/// Columns that differ in the file may not once they are named for tickers or categories.
void refuse_shared_names(const std::vector<std::string>& names);

/// Fills `sample` from these columns of observations, with the gaps still in. Warns of what may
/// not be data: a row of sums, a code for missing values, a column of probabilities.
void take_observations(Sample& sample, Grid& grid, const Columns& columns,
                       std::optional<std::size_t> probabilities);

// Checks of what was read. They are heuristics, so they only warn.

/// A last row that is the sum of the others. Without a label it may be data, so it stays.
void warn_of_sums(Grid& grid, const Columns& columns);

/// A number such as -999 that stands far from the rest of its column.
void warn_of_codes(Grid& grid, const Columns& columns);

/// Returns that look like a split or a change of unit. `when` says which row one is in.
void warn_of_jumps(const Sample& returns, const std::function<std::string(std::size_t)>& when,
                   Log& log);

/// A column that only rises: the prices behind `returns`, or else the figures themselves.
void warn_of_counters(const Sample& returns, bool from_prices, Log& log);

}  // namespace lprisk::reader
