#include <algorithm>
#include <unordered_map>

#include <lprisk/apps/reader/limits.hpp>
#include <lprisk/apps/reader/long_form.hpp>
#include <lprisk/apps/reader/names.hpp>
#include <lprisk/apps/reader/sample.hpp>
#include <lprisk/apps/reader/vocabulary.hpp>

namespace lprisk::reader {
namespace {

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

}  // namespace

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

void refuse_undated_long_form(const Grid& grid, std::size_t tickers) {
  std::vector<std::string> names;
  assign_assets(grid, tickers, {}, names);
  if (names.size() == 1 || names.size() == grid.rows()) return;
  fail("the names under {} repeat, but long form needs dates; give each asset a column instead",
       quote(grid.name(tickers)));
}

Panel from_long_form(Grid& grid, const std::vector<Date>& dates,
                     const std::vector<std::uint32_t>& order, std::size_t tickers,
                     const Assets& figures, const ReturnsRequest& request) {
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

}  // namespace lprisk::reader
