// Knows columns that are no assets by their figures, where their names do not tell.
#include <algorithm>
#include <array>
#include <utility>

#include <lprisk/apps/reader/columns/columns.hpp>

namespace lprisk::reader {
namespace {

/// The places of the high, the low, and the two that lie between them.
using Bar = std::array<std::size_t, 4>;

/// The first rows' evidence: the high and the low enclose the others in nearly every row, the open
/// and the close often change places, and a bar is about as tall as the step to the next one.
/// Different assets drift apart instead. Returns the number of rows that show it, or 0.
std::size_t rows_like_bars(const Grid& grid, const Bar& bar) {
  constexpr std::size_t enough_rows = 250;
  std::size_t rows = 0, faults = 0, crossings = 0;
  double heights = 0, steps = 0, previous = missing_cell, side = 0;
  for (std::size_t i = 0; i < std::min(grid.rows(), enough_rows); ++i) {
    const double high = grid.at(i, bar[0]), low = grid.at(i, bar[1]);
    const double a = grid.at(i, bar[2]), b = grid.at(i, bar[3]);
    if (!(high > 0 && low > 0 && a > 0 && b > 0)) continue;
    faults += high < std::max(a, b) || low > std::min(a, b);
    if (a != b) crossings += std::exchange(side, a - b) * (a - b) < 0;
    if (rows++ > 0) {
      heights += high - low;
      steps += std::abs(b - previous);
    }
    previous = b;
  }
  return 50 * faults <= rows && 5 * crossings >= rows && heights < 4 * steps ? rows : 0;
}

}  // namespace

bool is_capitalisation(const Grid& grid, std::size_t j, const Columns& columns) {
  constexpr std::size_t enough_rows = 60, most_columns = 200;
  const std::size_t rows = std::min(grid.rows(), enough_rows);
  if (columns.size() > most_columns || rows < 5) return false;
  return std::ranges::any_of(columns, [&](std::size_t k) {
    std::size_t together = 0;
    for (std::size_t i = 1; i < rows; ++i) {
      if (!(grid.at(i, j) > std::max(1e6, 1e4 * grid.at(i, k)))) continue;
      const double own = grid.at(i, j) / grid.at(i - 1, j),
                   other = grid.at(i, k) / grid.at(i - 1, k);
      together += std::abs(own - other) < 0.5 * std::abs(other - 1);
    }
    return 3 * together > 2 * rows;
  });
}

void refuse_bars(Grid& grid, const Columns& columns) {
  constexpr std::size_t most_columns = 16, rows_to_suspect = 5, rows_to_refuse = 20;
  for (std::size_t k = 0; k + 4 <= columns.size() && columns.size() <= most_columns; ++k) {
    Bar bar = {columns[k], columns[k + 1], columns[k + 2], columns[k + 3]};
    std::size_t rows = 0;
    do {
      if (bar[2] < bar[3]) rows = std::max(rows, rows_like_bars(grid, bar));
    } while (std::ranges::next_permutation(bar).found);
    if (rows < rows_to_suspect) continue;
    const std::string doubt = fmt::format(
        "the four columns from {} to {} move like one asset's open, high, low and close; name the "
        "close with --value-column, or the true assets with --assets",
        quote(grid.name(bar.front())), quote(grid.name(bar.back())));
    if (rows >= rows_to_refuse) fail("{}", doubt);
    grid.log.warnings.push_back(doubt);
    return;
  }
}

}  // namespace lprisk::reader
