// Which columns of a table are assets.
#include <algorithm>
#include <map>
#include <numeric>

#include <lprisk/apps/reader/columns/columns.hpp>

namespace lprisk::reader {
namespace {

/// The columns that quote one ticker.
struct Quotes {
  std::string ticker;
  Columns columns = {};
  Field best = Field::other;
  std::size_t best_column = 0;
  Field returns = Field::other;  ///< or change, if it has either
  std::size_t returns_column = 0;

  [[nodiscard]] bool priced() const { return best <= Field::price; }
};

bool looks_like_ticker(std::string_view name) {
  return !name.empty() && name.size() <= 5 &&
         std::ranges::all_of(name, [](char c) { return c >= 'A' && c <= 'Z'; });
}

std::vector<Quotes> group_by_ticker(const Grid& grid, const Roles& roles) {
  std::vector<Quotes> groups;
  std::map<std::string, std::size_t, std::less<>> places;
  Columns unknown;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (roles[j] != Role::number && roles[j] != Role::empty && roles[j] != Role::text) continue;
    const auto parts = split_quote_name(grid.columns[j].name);
    if (!parts && roles[j] == Role::number) unknown.push_back(j);
    // A volume may be text, such as 1.2M.
    if (!parts || (roles[j] == Role::text && parts->field < Field::volume)) continue;
    const auto [place, is_new] = places.emplace(parts->ticker, groups.size());
    if (is_new) groups.push_back({.ticker = parts->ticker});
    Quotes& group = groups[place->second];
    group.columns.push_back(j);
    if (roles[j] != Role::number) continue;
    if (parts->field < group.best)
      std::tie(group.best, group.best_column) = std::pair(parts->field, j);
    if (parts->field > Field::price && parts->field < std::min(group.returns, Field::volume)) {
      std::tie(group.returns, group.returns_column) = std::pair(parts->field, j);
    }
  }
  // Among tickers, NAV and PRC are two more.
  const auto is_ticker = [&](std::size_t j) { return looks_like_ticker(grid.columns[j].name); };
  const auto tickers = std::ranges::count_if(unknown, is_ticker);
  if (tickers > 1 && 2 * tickers >= std::ranges::count(roles, Role::number)) {
    std::erase_if(groups, [&](const Quotes& g) {
      return g.best == Field::price && is_ticker(g.best_column);
    });
  }
  return groups;
}

/// One name proves little: T. Rowe Price is an asset. A bare "Close" does, as do two fields of one
/// ticker, or the same further word after two priced tickers, as in "BTC cap" and "ETH cap".
bool are_quotes(const Grid& grid, const std::vector<Quotes>& groups) {
  constexpr std::size_t enough_tickers = 20;
  std::map<std::string, int> further;
  std::size_t tried = 0;
  for (const Quotes& group : groups) {
    if (!group.priced()) continue;
    if (group.ticker.empty() || group.columns.size() > 1) return true;
    for (std::size_t j = 0; j < grid.width() && tried < enough_tickers; ++j) {
      std::string name = grid.columns[j].name;
      const bool own = name.starts_with(group.ticker) || name.ends_with(group.ticker);
      if (!own || split_quote_name(name) || grid.numbers(j) == 0) continue;
      if (++further[name.erase(name.find(group.ticker), group.ticker.size())] > 1) return true;
    }
    ++tried;
  }
  return false;
}

/// In how many rows the returns agree with the prices, and in how many not. The margin covers
/// rounding and logarithms.
std::pair<std::size_t, std::size_t> compare(const Grid& grid, std::size_t prices,
                                            std::size_t returns, const Timeline& timeline,
                                            std::optional<std::size_t> tickers) {
  std::map<std::string, double> last_price;
  std::size_t agree = 0, differ = 0;
  for (const std::size_t i : chronological_order(timeline.dates)) {
    double& last =
        last_price.try_emplace(tickers ? grid.label(i, *tickers) : "", missing_cell).first->second;
    const double change = std::abs(grid.at(i, prices) / last) - 1;  // CRSP negates a midpoint
    const double given = grid.at(i, returns);
    last = grid.at(i, prices);
    if (std::isnan(change + given)) continue;
    ++(std::abs(change - given) <= 0.001 + given * given + 0.01 / std::abs(last) ? agree : differ);
  }
  return {agree, differ};
}

/// Returns that follow unadjusted prices in most rows but not in all allow for splits and
/// dividends.
bool returns_are_better(Grid& grid, const std::vector<Quotes>& groups, const Timeline& timeline,
                        std::optional<std::size_t> tickers) {
  if (std::ranges::any_of(groups, [](const Quotes& g) { return g.returns != Field::returns; }))
    return false;
  for (const Quotes& group : groups) {
    if (group.best == Field::adjusted_close) continue;
    const auto [agree, differ] =
        compare(grid, group.best_column, group.returns_column, timeline, tickers);
    if (differ == 0) continue;
    const std::string prices = quote(grid.name(group.best_column)),
                      returns = quote(grid.name(group.returns_column));
    if (agree < 2 * differ) {
      grid.log.warn(
          "took the prices under {}, which {} does not follow; to take the returns, pass --returns",
          prices, returns);
      return false;
    }
    grid.log.warn(
        "took the returns under {}, as {} seems not to allow for splits or dividends; to take the "
        "prices, pass --prices",
        returns, prices);
    return true;
  }
  return false;
}

}  // namespace

Assets find_assets(Grid& grid, Roles& roles, Quantity wanted, const Timeline& timeline,
                   std::optional<std::size_t> tickers) {
  std::vector<Quotes> groups = group_by_ticker(grid, roles);
  const bool quotes = are_quotes(grid, groups);
  Columns numbers;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (roles[j] != Role::number) continue;
    const auto parts = split_quote_name(grid.columns[j].name);
    const bool volume = parts && parts->field == Field::volume;
    if (volume || (quotes && grid.columns[j].percents > 0)) roles[j] = Role::quote;
    if (!volume && !quotes) numbers.push_back(j);
  }
  Assets assets;
  for (const std::size_t j : numbers) {
    if (!is_capitalisation(grid, j, numbers))
      assets.names.push_back(grid.name(assets.columns.emplace_back(j)));
  }
  if (!quotes) return assets;

  std::erase_if(groups, [](const Quotes& group) { return !group.priced(); });
  assets.declared = Quantity::prices;
  if (wanted == Quantity::detect && returns_are_better(grid, groups, timeline, tickers)) {
    wanted = assets.declared = Quantity::returns;
  }
  const bool by_ticker =
      std::ranges::any_of(groups, [](const Quotes& g) { return g.columns.size() > 1; });
  for (const Quotes& group : groups) {
    const bool returns = wanted == Quantity::returns && group.returns != Field::other;
    const std::size_t j = returns ? group.returns_column : group.best_column;
    assets.names.push_back(by_ticker && !group.ticker.empty() ? group.ticker : grid.name(j));
    assets.columns.push_back(j);
    for (const std::size_t k : group.columns) roles[k] = k == j ? Role::number : Role::quote;
  }
  return assets;
}

Assets select_assets(const Grid& grid, const Roles& roles, Assets found,
                     std::vector<std::string> wanted) {
  const std::vector<std::string> usual = found.names;
  const NameIndex index(usual);
  const std::size_t dropped = std::erase_if(wanted, [&](const std::string& name) {
    const auto j = index.find(name) ? std::nullopt : find_column(grid, name);
    return j && roles[*j] == Role::excluded;
  });
  if (dropped > 0 && wanted.empty()) fail("--exclude leaves no asset");
  for (std::string& name : wanted) {
    if (index.find(name)) continue;
    if (found.declared == Quantity::prices && !find_column(grid, name))
      index.reject(name, "--assets");
    const std::size_t j = find_column(grid, name, "--assets");
    const bool volume = field_named(grid.name(j)) == Field::volume;
    if (roles[j] == Role::date || roles[j] == Role::index || volume) {
      fail("--assets: column {} ({}) holds {}, and is not an asset", j + 1, quote(grid.name(j)),
           volume                   ? "volumes"
           : roles[j] == Role::date ? "dates"
                                    : "an index");
    }
    found.declared = Quantity::detect;
    name = grid.name(j);
    const auto namesake = std::ranges::find(found.names, name);
    if (namesake == found.names.end()) {
      found.names.push_back(name);
      found.columns.push_back(j);
    } else if (found.columns[static_cast<std::size_t>(namesake - found.names.begin())] != j) {
      fail("duplicate name: {} is both a column and a ticker; rename one", quote(name));
    }
  }
  Assets assets{.names = {}, .columns = {}, .declared = found.declared};
  for (const std::size_t k : choose_names(found.names, wanted, grid.other_exclusions)) {
    assets.names.push_back(found.names[k]);
    assets.columns.push_back(found.columns[k]);
  }
  return assets;
}

std::vector<std::size_t> choose_names(const std::vector<std::string>& names,
                                      const std::vector<std::string>& wanted,
                                      const std::vector<std::string>& excluded) {
  if (names.empty()) fail("no column holds prices or returns");
  const NameIndex index(names);
  std::vector<std::size_t> places(wanted.empty() ? names.size() : 0);
  std::iota(places.begin(), places.end(), std::size_t{0});
  std::vector<bool> seen(names.size());
  for (const std::string& name : wanted) {
    const std::size_t k = places.emplace_back(index.require(name, "--assets"));
    if (seen[k]) fail("--assets names {} twice", quote(names[k]));
    seen[k] = true;
  }
  for (const std::string& name : excluded) std::erase(places, index.require(name, "--exclude"));
  if (places.empty()) fail("--exclude leaves no asset");
  return places;
}

}  // namespace lprisk::reader
