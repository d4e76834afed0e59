// The columns of a table that has a row for each date and asset.
#include <algorithm>
#include <unordered_set>

#include <lprisk/apps/reader/columns/columns.hpp>

namespace lprisk::reader {
namespace {

using RowPairs = std::vector<std::pair<std::size_t, std::size_t>>;

/// The first pairs of rows that have one date.
RowPairs rows_of_one_date(const std::vector<Date>& dates) {
  constexpr std::size_t enough = 1000;
  const std::vector<std::uint32_t> order = chronological_order(dates);
  RowPairs pairs;
  for (std::size_t k = 1; k < order.size() && pairs.size() < enough; ++k) {
    if (dates[order[k - 1]].instant() == dates[order[k]].instant())
      pairs.emplace_back(order[k - 1], order[k]);
  }
  return pairs;
}

/// Unlike a row's own id, an asset's name comes back.
bool labels_recur(const Grid& grid, std::size_t j) {
  std::unordered_set<std::string> seen;
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    if (!seen.insert(grid.label(i, j)).second) return true;
  }
  return false;
}

}  // namespace

std::optional<std::size_t> ticker_column(const Grid& grid, const Roles& roles,
                                         const std::vector<Date>& dates) {
  std::optional<RowPairs> pairs;
  std::optional<std::size_t> best;
  std::tuple<bool, std::ptrdiff_t, bool> best_merit;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (roles[j] <= Role::empty || roles[j] == Role::date || roles[j] == Role::quote) continue;
    const bool text = grid.columns[j].texts > grid.numbers(j);
    const bool named = is_word(grid.columns[j].name, Word::ticker);
    const bool keyed = named || roles[j] == Role::index ||
                       fold(grid.columns[j].name).ends_with("key") ||
                       ends_with_word(grid.columns[j].name, Word::key);
    if (!text && !(keyed && grid.at(0, j) == std::floor(grid.at(0, j)))) continue;
    if (!pairs) pairs = rows_of_one_date(dates);
    const auto apart = std::ranges::count_if(*pairs, [&](const auto& rows) {
      return grid.label(rows.first, j) != grid.label(rows.second, j);
    });
    // The best column is named as one of assets is, and tells the most rows of one date apart.
    const std::tuple merit{named && apart > 0, apart, named && (text || !pairs->empty())};
    if (merit <= best_merit || !(named || labels_recur(grid, j))) continue;
    best = j;
    best_merit = merit;
  }
  return best;
}

RowsByName group_rows(const Grid& grid, std::size_t tickers) {
  RowsByName groups;
  std::unordered_map<std::string, std::size_t> places;
  for (std::uint32_t i = 0; i < grid.rows(); ++i) {
    std::string name = grid.asset_name(i, tickers);
    const auto [place, is_new] = places.try_emplace(fold(name), places.size());
    if (is_new) groups.names.push_back(std::move(name));
    if (is_new) groups.rows.emplace_back();
    groups.rows[place->second].push_back(i);
  }
  return groups;
}

std::size_t value_column(const Grid& grid, Columns candidates, const RowsByName& groups) {
  if (candidates.size() == 1) return candidates.front();
  // What never changes for an asset, such as its number of decimals, describes it.
  std::erase_if(candidates, [&](std::size_t j) {
    return std::ranges::all_of(groups.rows, [&](const auto& rows) {
      return std::ranges::none_of(
          rows, [&](std::size_t i) { return grid.label(i, j) != grid.label(rows.front(), j); });
    });
  });
  if (candidates.size() == 1) return candidates.front();
  if (candidates.empty()) fail("no column holds prices or returns");
  std::vector<std::string> names;
  for (const std::size_t j : candidates) names.push_back(grid.name(j));
  fail("in this long form the figures may be any of {}; name one, as in {}", list(names),
       advice("--value-column", {names.front()}));
}

}  // namespace lprisk::reader
