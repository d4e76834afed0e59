#include <algorithm>
#include <numeric>
#include <unordered_map>

#include <lprisk/solver/table/assets.hpp>
#include <lprisk/solver/table/limits.hpp>
#include <lprisk/solver/table/names.hpp>
#include <lprisk/solver/table/panel.hpp>
#include <lprisk/solver/table/sample.hpp>
#include <lprisk/solver/table/vocabulary.hpp>

namespace lprisk::table {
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

/// The column that names the asset of each row, if the table may be in long form.
std::optional<std::size_t> ticker_column(const Grid& grid, const std::vector<Role>& roles,
                                         bool dates_repeat) {
  std::optional<std::size_t> first_text;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (roles[j] == Role::empty || roles[j] == Role::date) continue;
    const bool text = grid.columns[j].texts > grid.numbers(j);
    const bool named = is_word(grid.columns[j].name, Word::ticker);
    if (named && (text || (dates_repeat && grid.at(0, j) == std::floor(grid.at(0, j))))) return j;
    if (text && !first_text) first_text = j;
  }
  return dates_repeat ? first_text : std::nullopt;
}

/// For each row of a table in long form, its asset's place in `names`, or nothing if not wanted.
std::vector<std::optional<std::uint32_t>> assign_assets(const Grid& grid, std::size_t tickers,
                                                        const std::vector<std::string>& wanted,
                                                        std::vector<std::string>& names) {
  std::vector<std::optional<std::uint32_t>> assets(grid.rows());
  std::unordered_map<std::string, std::uint32_t> known;
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    const std::string name = grid.asset_name(i, tickers);
    const auto [entry, is_new] = known.try_emplace(fold(name), names.size());
    if (is_new) names.push_back(name);
    assets[i] = entry->second;
  }
  if (wanted.empty()) return assets;

  const NameIndex index(names);
  std::vector<std::optional<std::uint32_t>> new_place(names.size());
  std::vector<std::size_t> places;
  std::vector<std::string> chosen;
  for (const std::string& name : wanted) {
    const auto place = index.find(name);
    if (!place) index.reject(name, "--assets");
    new_place[*place] = chosen.size();
    places.push_back(*place);
    chosen.push_back(names[*place]);
  }
  refuse_repeated_assets(places, chosen);
  for (auto& asset : assets) asset = new_place[asset.value_or(0)];
  names = std::move(chosen);
  return assets;
}

Panel from_long_form(Grid& grid, const std::vector<Date>& dates, const Order& order,
                     std::size_t tickers, const Assets& figures, const ReturnsRequest& request) {
  if (!request.probabilities.empty()) fail("--probabilities needs a column for each asset");
  const std::size_t column = figures.columns.front();
  require_numbers(grid, column);
  apply_missing_codes(grid, figures.columns);
  Panel panel;
  const auto assets = assign_assets(grid, tickers, request.assets, panel.names);
  const std::size_t width = panel.width();
  panel.has_percent_signs.assign(width, grid.columns[column].percents > 0);
  panel.columns.assign(width, column);
  panel.declared = figures.declared;

  // A table that is nearly all gaps would take memory out of proportion to the file.
  const std::size_t most_cells = std::min(max_cells, 1'000'000 + 20 * grid.rows());
  for (const std::size_t i : order) {
    const auto asset = assets[i];
    if (!asset) continue;
    if (panel.dates.empty() || panel.dates.back().instant() != dates[i].instant()) {
      if (panel.values.size() + width > most_cells) {
        fail("the {} names under {} have few dates in common; choose some with --assets", width,
             quote(grid.name(tickers)));
      }
      panel.dates.push_back(dates[i]);
      panel.values.resize(panel.values.size() + width, missing_cell);
      panel.lines.resize(panel.values.size());
    }
    const std::size_t cell = panel.values.size() - width + *asset;
    if (panel.lines[cell] != 0) {
      fail("duplicate date: lines {} and {} both give {} on {}; remove one", panel.lines[cell],
           grid.lines[i], quote(panel.names[*asset]), dates[i].iso());
    }
    panel.values[cell] = grid.at(i, column);
    panel.lines[cell] = grid.lines[i];
  }
  grid.remarks.push_back(fmt::format("long form, with names from {} and figures from {}",
                                     quote(grid.name(tickers)), quote(grid.name(column))));
  return panel;
}

Panel from_wide_form(Grid& grid, const std::vector<Role>& roles, const Timeline& timeline,
                     const Assets& found, const ReturnsRequest& request,
                     std::optional<std::size_t> probabilities) {
  const bool all = request.assets.empty();
  const Assets assets = all ? found : select_assets(grid, roles, found, request.assets);
  if (assets.columns.empty()) fail("no column holds prices or returns");
  if (std::ranges::count_if(assets.names, [](const auto& n) { return !!parse_date(n); }) > 1) {
    fail("the dates run along the header; transpose the table, so that each asset is a column");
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
    note_unused(grid, roles, used);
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
  const Order order = chronological_order(timeline.dates);
  const auto repeat = first_repeat(timeline.dates, order);

  const auto tickers = order.empty() ? std::nullopt : ticker_column(grid, roles, !!repeat);
  if (tickers) roles[*tickers] = Role::text;
  const Assets found =
      find_assets(grid, roles, request.percent ? Quantity::returns : request.quantity);
  if (tickers && found.columns.size() == 1) {
    return from_long_form(grid, timeline.dates, order, *tickers, found, request);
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
  Panel panel = from_wide_form(grid, roles, timeline, found, request, probabilities);
  panel.dates = std::move(timeline.dates);
  sort_by_date(panel, order, timeline.short_years, grid);
  return panel;
}

}  // namespace lprisk::table
