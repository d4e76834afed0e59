#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include <lprisk/apps/reader/assets.hpp>
#include <lprisk/apps/reader/names.hpp>
#include <lprisk/apps/reader/text.hpp>
#include <lprisk/apps/reader/vocabulary.hpp>

namespace lprisk::reader {
namespace {

bool is_volume(std::string_view name) {
  const auto parts = split_quote_name(name);
  return parts && parts->field == Field::volume;
}

/// The columns that quote one ticker.
struct Quotes {
  std::string ticker;
  std::size_t count = 0;
  Field best = Field::other;
  std::size_t best_column = 0;
  std::optional<std::size_t> returns_column = std::nullopt;
};

std::vector<Quotes> group_by_ticker(const Grid& grid, const std::vector<Role>& roles) {
  std::vector<Quotes> groups;
  std::unordered_map<std::string, std::size_t> places;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    const auto parts = split_quote_name(grid.columns[j].name);
    if (!parts || (roles[j] != Role::number && roles[j] != Role::empty)) continue;
    const auto [place, is_new] = places.emplace(parts->ticker, groups.size());
    if (is_new) groups.push_back({.ticker = parts->ticker});
    Quotes& group = groups[place->second];
    ++group.count;
    if (roles[j] == Role::empty) continue;
    if (parts->field == Field::change) group.returns_column = j;
    if (parts->field < group.best) {
      group.best = parts->field;
      group.best_column = j;
    }
  }
  return groups;
}

}  // namespace

Assets find_assets(const Grid& grid, const std::vector<Role>& roles, Quantity wanted) {
  // One name proves nothing: T. Rowe Price and High Yield are assets. Two for one ticker do.
  const std::vector<Quotes> groups = group_by_ticker(grid, roles);
  const auto priced = [](const Quotes& group) { return group.best <= Field::price; };
  Assets assets;
  if (std::ranges::any_of(groups, [&](const Quotes& g) { return priced(g) && g.count > 1; })) {
    assets.declared = Quantity::prices;
    for (const Quotes& group : groups) {
      if (!priced(group)) continue;
      const std::size_t j = wanted == Quantity::returns
                                ? group.returns_column.value_or(group.best_column)
                                : group.best_column;
      assets.names.push_back(group.ticker.empty() ? grid.name(j) : group.ticker);
      assets.columns.push_back(j);
    }
    const bool named =
        std::ranges::none_of(groups, [](const Quotes& g) { return g.ticker.empty(); });
    for (std::size_t j = 0; named && j < grid.width(); ++j) {
      if (roles[j] == Role::number && !split_quote_name(grid.name(j)))
        assets.strays.push_back(grid.name(j));
    }
    return assets;
  }
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (roles[j] != Role::number || is_volume(grid.columns[j].name)) continue;
    assets.names.push_back(grid.name(j));
    assets.columns.push_back(j);
  }
  if (assets.names.size() == 1) {
    const auto field = field_named(assets.names.front());
    if (field && field <= Field::price) assets.declared = Quantity::prices;
  }
  return assets;
}

Assets select_assets(const Grid& grid, const std::vector<Role>& roles, const Assets& found,
                     const std::vector<std::string>& wanted) {
  const NameIndex index(found.names);
  Assets assets{.names = {}, .columns = {}, .declared = found.declared};
  for (const std::string& name : wanted) {
    if (const auto k = index.find(name)) {
      assets.names.push_back(found.names[*k]);
      assets.columns.push_back(found.columns[*k]);
      continue;
    }
    std::size_t j = 0;
    try {
      j = find_column(grid, name, "--assets");
    } catch (const InvalidInput&) {
      if (found.declared == Quantity::prices) index.reject(name, "--assets");  // offers a ticker
      throw;
    }
    if (roles[j] == Role::date || roles[j] == Role::index || is_volume(grid.name(j))) {
      fail("--assets: column {} ({}) holds {}, and is not an asset", j + 1, quote(grid.name(j)),
           roles[j] == Role::date    ? "dates"
           : roles[j] == Role::index ? "an index"
                                     : "volumes");
    }
    assets.names.push_back(grid.name(j));
    assets.columns.push_back(j);
    assets.declared = Quantity::detect;
  }
  refuse_repeated_assets(assets.columns, assets.names);
  return assets;
}

void refuse_repeated_assets(const std::vector<std::size_t>& places,
                            const std::vector<std::string>& names) {
  std::unordered_set<std::size_t> seen;
  for (std::size_t k = 0; k < places.size(); ++k) {
    if (!seen.insert(places[k]).second) fail("--assets names {} twice", quote(names[k]));
  }
}

}  // namespace lprisk::reader
