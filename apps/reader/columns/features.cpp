// Which columns of a table are features, and how text becomes one.
#include <algorithm>
#include <map>

#include <lprisk/apps/reader/columns/columns.hpp>

namespace lprisk::reader {
namespace {

/// Writes a column of yes and no, or true and false, as 1 and 0. Leaves any other alone.
bool recode_answers(Grid& grid, std::size_t j) {
  std::vector<double> codes(grid.rows(), missing_cell);
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    if (!std::isnan(grid.at(i, j))) return false;
    if (grid.text(i, j).empty()) continue;
    const bool yes = is_word(grid.text(i, j), Word::yes);
    if (!yes && !is_word(grid.text(i, j), Word::no)) return false;
    codes[i] = yes ? 1 : 0;
  }
  if (std::ranges::count(codes, 0.0) == 0 || std::ranges::count(codes, 1.0) == 0) return false;
  for (std::size_t i = 0; i < grid.rows(); ++i) grid.cells[i * grid.width() + j] = codes[i];
  grid.columns[j].texts = 0;
  return true;
}

/// Numbers the values of column j and returns them, if there are from 2 to `most`.
std::vector<std::string> recode_categories(Grid& grid, std::size_t j, std::size_t most) {
  struct Level {
    std::string label;
    std::size_t rows = 0;
    double code = 0;
  };
  std::map<std::string, Level> seen;
  for (std::size_t i = 0; i < grid.rows() && seen.size() <= most; ++i) {
    const std::string label = grid.label(i, j);
    if (!label.empty()) ++seen.try_emplace(fold(label), Level{label}).first->second.rows;
  }
  std::vector<std::string> levels, lone;
  if (seen.size() < 2 || seen.size() > most) return levels;
  for (auto& [key, level] : seen) {
    level.code = static_cast<double>(levels.size());
    levels.push_back(level.label);
    if (level.rows == 1) lone.push_back(quote(level.label));
  }
  if (!lone.empty()) {
    grid.log.warn(
        "{} has {} in one row only, which its indicator will fit exactly; is it misspelt?",
        quote(grid.name(j)), list(lone));
  }
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    const auto level = seen.find(fold(grid.label(i, j)));
    if (level != seen.end()) grid.cells[i * grid.width() + j] = level->second.code;
  }
  grid.columns[j].texts = grid.columns[j].percents = 0;
  return levels;
}

/// Nothing if the column has too many values. Unless it was asked for, each value must have a few
/// rows, and few rows may be lost for lacking one.
std::optional<Feature> text_feature(Grid& grid, std::size_t j, bool asked) {
  constexpr std::size_t most_levels = 20, most_levels_if_asked = 1000;
  if (recode_answers(grid, j)) {
    grid.log.remark("yes is 1 and no is 0 in {}", grid.name(j));
    return Feature{j};
  }
  if (!asked && 5 * grid.columns[j].missing > grid.rows()) return std::nullopt;
  Feature feature{
      j, recode_categories(grid, j,
                           asked ? most_levels_if_asked : std::min(most_levels, grid.rows() / 3))};
  if (feature.levels.empty()) return std::nullopt;
  grid.log.remark("{} as indicators, against {}", grid.name(j), quote(feature.levels.front()));
  return feature;
}

std::vector<Feature> named_features(Grid& grid, const Roles& roles, Columns taken,
                                    const std::vector<std::string>& wanted) {
  std::vector<Feature> features;
  for (const std::string& name : wanted) {
    const std::size_t j = find_column(grid, name, "--features");
    if (roles[j] == Role::excluded) continue;
    if (std::ranges::count(taken, j) > 0)
      fail("--features names {}, which is in use already", quote(grid.name(j)));
    taken.push_back(j);
    const bool text = roles[j] != Role::number && grid.columns[j].texts > grid.numbers(j);
    const auto feature = text ? text_feature(grid, j, true) : Feature{j};
    if (!feature)
      fail("--features: {} is text with one value, or with too many for indicators",
           quote(grid.name(j)));
    features.push_back(*feature);
  }
  return features;
}

std::vector<Feature> usual_features(Grid& grid, const Roles& roles, const Columns& taken) {
  std::vector<Feature> features, years;
  std::vector<std::string> counts;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (std::ranges::count(taken, j) > 0) continue;
    if (roles[j] == Role::number || roles[j] == Role::ordinal) features.push_back({j});
    if (roles[j] == Role::ordinal && !is_word(grid.columns[j].name, Word::period))
      counts.push_back(grid.name(j));
    if (roles[j] == Role::date && date_code(grid, j) == DateCode::year) years.push_back({j});
    if (roles[j] != Role::text) continue;
    if (auto feature = text_feature(grid, j, false)) features.push_back(std::move(*feature));
  }
  if (!counts.empty() && features.size() > counts.size()) {
    grid.log.warn("the feature {} counts the rows; if it is no trend, pass {}", list(counts),
                  advice("--exclude", counts));
  }
  if (features.size() > 1 && features[0].column == 0 && roles[0] == Role::number &&
      are_serial_numbers(grid, 0, 1e5)) {
    grid.log.warn("the feature {} looks like an identifier; if it is one, pass {}", grid.name(0),
                  advice("--exclude", {grid.name(0)}));
  }
  // Years beside nothing but a response ask for a trend.
  return features.empty() ? years : features;
}

}  // namespace

std::vector<Feature> find_features(Grid& grid, const Roles& roles, const Columns& taken,
                                   const std::vector<std::string>& wanted) {
  std::vector<Feature> features = wanted.empty() ? usual_features(grid, roles, taken)
                                                 : named_features(grid, roles, taken, wanted);
  if (features.empty()) fail("no column is left to be a feature; name some with --features");
  for (const Feature& feature : features) require_numbers(grid, feature.column);
  return features;
}

}  // namespace lprisk::reader
