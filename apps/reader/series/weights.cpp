// The file that --weights names.
#include <map>

#include <lprisk/apps/reader/series/sample.hpp>

namespace lprisk::reader {
namespace {

/// A name, and the cell with its weight.
struct Holding {
  std::string name;
  std::size_t row;
  std::size_t column;
};

std::vector<Holding> holdings_across(const Grid& grid, const NameIndex& assets) {
  if (grid.rows() > 1) {
    fail("there are {} rows of weights under the assets' names; keep one", grid.rows());
  }
  const Roles roles = assign_roles(grid);
  std::vector<Holding> holdings;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (roles[j] == Role::number || assets.find(grid.columns[j].name)) {
      holdings.push_back({grid.name(j), 0, j});
    }
  }
  return holdings;
}

/// The column in which the most cells are assets; the first such, and text before numbers.
std::size_t column_of_names(const Grid& grid, const NameIndex& assets) {
  std::size_t best = 0;
  std::pair<std::size_t, bool> best_merit;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    std::pair merit{std::size_t{0}, grid.columns[j].texts > 0};
    for (std::size_t i = 0; i < grid.rows(); ++i) merit.first += !!assets.find(grid.label(i, j));
    if (merit > best_merit) {
      best = j;
      best_merit = merit;
    }
  }
  return best;
}

std::size_t column_of_weights(const Grid& grid, std::size_t names) {
  const Roles roles = assign_roles(grid);
  std::vector<std::size_t> candidates;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (j == names) continue;
    if (starts_with_word(grid.columns[j].name, Word::weight)) return j;
    if (roles[j] == Role::number) candidates.push_back(j);
  }
  if (candidates.size() == 1) return candidates.front();
  if (candidates.empty()) fail("a weights file needs names and weights, in rows such as AAPL,0.25");
  fail("{} columns could hold the weights; name one \"weight\"", candidates.size());
}

std::vector<Holding> holdings_down(const Grid& grid, const std::vector<std::string>& assets,
                                   const NameIndex& index) {
  // A ticker such as 0700 has been read as a number, and has lost its zeros.
  std::map<double, std::string_view> numbered;
  for (const std::string& asset : assets) {
    if (const auto number = parse_number(asset, '.')) numbered.emplace(number->value, asset);
  }
  const std::size_t names = column_of_names(grid, index);
  const std::size_t weights = column_of_weights(grid, names);
  std::vector<Holding> holdings;
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    std::string name = grid.asset_name(i, names);
    const double number = grid.at(i, names);
    if (!std::isnan(number) && numbered.contains(number) && !index.find(name))
      name = numbered.at(number);
    holdings.push_back({std::move(name), i, weights});
  }
  return holdings;
}

bool runs_across(const Grid& grid, const NameIndex& assets) {
  const std::size_t names = column_of_names(grid, assets);
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    if (assets.find(grid.text(i, names))) return false;
  }
  const auto is_asset = [&](const Column& column) { return !!assets.find(column.name); };
  return std::ranges::any_of(grid.columns, is_asset) ||
         (grid.has_header && grid.rows() == 1 && grid.columns[names].texts == 0);
}

}  // namespace

Weights read_weights(const Source& source, const std::vector<std::string>& assets,
                     const Format& format) {
  Weights weights{std::vector<double>(assets.size()), {}};
  with_grid(source, format, FileKind::companion, [&](Grid& grid) {
    const NameIndex index(assets);
    const auto holdings = runs_across(grid, index) ? holdings_across(grid, index)
                                                   : holdings_down(grid, assets, index);
    std::vector<const Holding*> given(assets.size());
    for (const Holding& holding : holdings) {
      const std::string place = grid.place(holding.row, holding.column);
      const double weight = grid.at(holding.row, holding.column);
      if (std::isnan(weight) && grid.text(holding.row, holding.column).empty()) {
        fail("{}: the weight of {} is missing; write 0 for none", place, quote(holding.name));
      }
      if (holding.row == 0) require_numbers(grid, holding.column);
      const auto k = index.find(holding.name);
      if (!k && weight == 0) continue;
      if (!k) index.reject(holding.name, place + " weights an asset that is not in the data");
      if (given[*k] != nullptr) {
        fail("duplicate name: {} has a weight at {} and at {}", quote(holding.name),
             grid.place(given[*k]->row, given[*k]->column), place);
      }
      given[*k] = &holding;
      weights.values[*k] = weight;
    }
    std::vector<std::string> absent;
    for (std::size_t k = 0; k < assets.size(); ++k) {
      if (given[k] == nullptr) absent.push_back(assets[k]);
    }
    if (absent.size() == assets.size()) fail("none of the assets ({}) has a weight", list(assets));
    if (!absent.empty()) grid.log.remark("0 for {}", list(absent));
    weights.notes = make_notes(display_name(source), grid.log,
                               "weights of " + counted(assets.size() - absent.size(), "asset"));
  });
  return weights;
}

}  // namespace lprisk::reader
