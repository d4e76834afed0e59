#include <algorithm>
#include <numeric>

#include <lprisk/apps/reader/assets.hpp>
#include <lprisk/apps/reader/bars.hpp>
#include <lprisk/apps/reader/long_form.hpp>
#include <lprisk/apps/reader/panel.hpp>
#include <lprisk/apps/reader/sample.hpp>
#include <lprisk/apps/reader/vocabulary.hpp>

namespace lprisk::reader {
namespace {

using Order = std::vector<std::uint32_t>;

/// Row i becomes what row order[i] was, without a second copy of the table.
template <class T>
void permute_rows(std::vector<T>& values, const Order& order) {
  const std::size_t width = values.size() / order.size();
  if (width == 0) return;
  std::vector<bool> placed(order.size());
  for (std::size_t start = 0; start < order.size(); ++start) {
    for (std::size_t i = start; !placed[i]; i = order[i]) {
      placed[i] = true;
      if (order[i] == start) break;
      T* row = &values[i * width];
      std::swap_ranges(row, row + width, &values[order[i] * width]);
    }
  }
}

/// The place in `order` of the first row whose date is that of the row before.
std::optional<std::size_t> first_repeat(const std::vector<Date>& dates, const Order& order) {
  const auto repeat =
      std::ranges::adjacent_find(order, {}, [&](std::size_t i) { return dates[i].instant(); });
  if (repeat == order.end()) return std::nullopt;
  return static_cast<std::size_t>(repeat - order.begin()) + 1;
}

Panel from_wide_form(Grid& grid, std::vector<Role> roles, const Timeline& timeline,
                     const Assets& found, const ReturnsRequest& request,
                     std::optional<std::size_t> probabilities) {
  const bool all = request.assets.empty();
  const Assets assets = all ? found : select_assets(grid, roles, found, request.assets);
  if (assets.columns.empty()) fail("no column holds prices or returns");
  if (std::ranges::count_if(assets.names, [](const auto& n) { return !!parse_date(n); }) > 1) {
    fail("the dates run along the header; transpose the table, so that each asset is a column");
  }
  refuse_other_dates(grid, roles, timeline, assets.columns);
  if (all && assets.declared == Quantity::detect && request.quantity != Quantity::returns &&
      !request.percent) {
    refuse_bars(grid, assets.columns);
  }
  Panel panel;
  for (const std::size_t j : assets.columns) {
    if (j == probabilities) fail("{} is in both --assets and --probabilities", quote(grid.name(j)));
    if (all && is_word(grid.columns[j].name, Word::probability)) {
      fail("{0} does not sound like an asset; pass --probabilities {0}, or choose with --assets",
           quote(grid.name(j)));
    }
    require_numbers(grid, j);
    panel.has_percent_signs.push_back(grid.columns[j].percents > 0);
  }
  if (grid.name(assets.columns.front()) != assets.names.front()) {
    std::vector<std::string> sources;
    for (const std::size_t j : assets.columns) sources.push_back(quote(grid.name(j)));
    grid.remarks.push_back("took " + list(sources, 3));
  }
  if (all) {
    std::vector<std::size_t> used = assets.columns;
    if (!timeline.dates.empty()) used.push_back(timeline.column);
    if (probabilities) used.push_back(*probabilities);
    // Nobody misses a volume, though it is written as 1.2M.
    for (std::size_t j = 0; j < grid.width() && assets.declared == Quantity::prices; ++j) {
      const auto field = field_named(grid.columns[j].name);
      if (field >= Field::volume) roles[j] = Role::number;
    }
    note_unused(grid, roles, used);
    if (!assets.strays.empty()) {
      grid.warnings.push_back(fmt::format("took only the closes; to use {} as well, pass --assets",
                                          list(assets.strays)));
    }
  }
  apply_missing_codes(grid, assets.columns);
  panel.names = assets.names;
  panel.columns = assets.columns;
  panel.declared = assets.declared;
  panel.probabilities = copy_column(grid, probabilities);
  panel.values = take_columns(grid, assets.columns);
  panel.lines = std::move(grid.lines);
  return panel;
}

void sort_by_date(Panel& panel, const Order& order, bool short_years, Grid& grid) {
  if (std::ranges::is_sorted(order)) return;
  const bool newest_first = std::is_sorted(order.rbegin(), order.rend());
  if (short_years && !newest_first) {
    fail("the dates are out of order, and their two-digit years may be misread; write YYYY-MM-DD");
  }
  panel.reversed = newest_first;
  grid.remarks.emplace_back(newest_first ? "newest first, so reversed" : "sorted by date");
  permute_rows(panel.values, order);
  permute_rows(panel.dates, order);
  permute_rows(panel.probabilities, order);
  permute_rows(panel.lines, order);
}

}  // namespace

std::string Panel::place(std::size_t i, std::size_t j) const {
  return fmt::format("line {}, column {} ({}{})",
                     lines[lines.size() == rows() ? i : i * width() + j], columns[j] + 1,
                     quote(names[j]), dates.empty() ? "" : " on " + dates[i].iso());
}

Panel make_panel(Grid& grid, const ReturnsRequest& request, DateOrder date_order) {
  std::vector<Role> roles = assign_roles(grid);
  const auto probabilities = probability_column(grid, request.probabilities);
  if (probabilities) roles[*probabilities] = Role::ordinal;
  const bool windowed = !request.from.empty() || !request.to.empty();
  Timeline timeline =
      read_timeline(grid, roles, date_order, windowed ? DatesNeeded::values : DatesNeeded::order);
  Order order = chronological_order(timeline.dates);
  const auto repeat = first_repeat(timeline.dates, order);

  const auto tickers = ticker_column(grid, roles, !!repeat);
  if (tickers && !order.empty()) roles[*tickers] = Role::text;
  const Assets found =
      find_assets(grid, roles, request.percent ? Quantity::returns : request.quantity);
  if (tickers && found.columns.size() == 1) {
    if (!order.empty())
      return from_long_form(grid, timeline.dates, order, *tickers, found, request);
    refuse_undated_long_form(grid, *tickers);
  }
  if (repeat) {
    const std::size_t first = order[*repeat - 1];
    const std::size_t second = order[*repeat];
    fail("duplicate date: lines {} and {} are both {}; {}", grid.lines[first], grid.lines[second],
         timeline.dates[first].iso(),
         tickers && grid.label(first, *tickers) != grid.label(second, *tickers)
             ? "in long form, keep one column of figures or name it Close or Price"
             : "remove one");
  }
  if (timeline.counts_down) {
    order.resize(grid.rows());
    std::iota(order.rbegin(), order.rend(), 0U);
  }
  Panel panel = from_wide_form(grid, std::move(roles), timeline, found, request, probabilities);
  panel.dates = std::move(timeline.dates);
  sort_by_date(panel, order, timeline.short_years, grid);
  return panel;
}

}  // namespace lprisk::reader
