// The table of `fit`: features and a response.
#include <map>

#include <lprisk/apps/reader/series/sample.hpp>

namespace lprisk::reader {
namespace {

/// Codes the two values of column j as `low` and 1. The high one is the yes, the greater number, or
/// the later in the alphabet, so that the order of the rows does not matter.
void recode_classes(const Grid& grid, std::size_t j, double low, Observations& result) {
  std::map<std::string, std::size_t> first_rows;
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    const std::string key = fold(grid.label(i, j));
    if (key.empty()) continue;
    const std::size_t first = first_rows.try_emplace(key, i).first->second;
    if (first_rows.size() > 2) {
      std::vector<std::string> seen;
      seen.reserve(first_rows.size());
      for (const auto& entry : first_rows) seen.push_back(quote(grid.label(entry.second, j)));
      fail("{}: the response takes a third value ({}), but {}", grid.place(i, j), list(seen),
           low < 0 ? "this loss needs two classes" : "it must be numbers or two labels");
    }
    result.responses[i] = static_cast<double>(first);
  }
  if (first_rows.size() < 2) {
    fail("the response {} has only one value, and two classes are needed", quote(grid.name(j)));
  }
  std::size_t lower = first_rows.begin()->second;
  std::size_t upper = first_rows.rbegin()->second;
  if (grid.at(lower, j) > grid.at(upper, j) || is_word(grid.text(lower, j), Word::yes) ||
      is_word(grid.text(upper, j), Word::no)) {
    std::swap(lower, upper);
  }
  for (double& response : result.responses) {
    if (!std::isnan(response)) response = response == static_cast<double>(upper) ? 1 : low;
  }
  result.classes = {grid.label(lower, j), grid.label(upper, j)};
}

void read_response(Grid& grid, std::size_t j, Role role, bool two_classes, Observations& result) {
  const bool labels = grid.columns[j].texts > 0 && grid.numbers(j) == 0 && role != Role::number;
  if (!labels) require_numbers(grid, j);
  if (!labels && !two_classes) warn_of_codes(grid, {j});
  result.response_name = grid.name(j);
  result.responses = copy_column(grid, j);
  if (!labels && !two_classes) return;
  const double low = two_classes ? -1 : 0;
  recode_classes(grid, j, low, result);
  grid.log.remark("{} is {} and {} is 1", quote(result.classes[0]), low, quote(result.classes[1]));
}

std::size_t last_column(const Roles& roles, std::optional<std::size_t> except) {
  for (std::size_t j = roles.size(); j-- > 0;) {
    if (j != except && (roles[j] >= Role::ordinal || roles[j] == Role::text)) return j;
  }
  fail("no column can be the response; name one with --response");
}

/// Gives each value of a category a column of 0 and 1. The first has none: the intercept is its.
void spread_categories(Sample& sample, const std::vector<Feature>& features) {
  if (std::ranges::all_of(features, [](const Feature& f) { return f.levels.empty(); })) return;
  std::vector<std::string> names;
  for (std::size_t j = 0; j < features.size(); ++j) {
    const std::vector<std::string>& levels = features[j].levels;
    if (levels.empty()) names.push_back(sample.names[j]);
    for (std::size_t k = 1; k < levels.size(); ++k)
      names.push_back(sample.names[j] + '=' + levels[k]);
  }
  refuse_shared_names(names);
  if (names.size() * sample.rows > max_cells)
    fail("the indicators pass the limit of {} cells; choose fewer with --features", max_cells);
  std::vector<double> values;
  values.reserve(names.size() * sample.rows);
  for (std::size_t cell = 0; cell < sample.values.size(); ++cell) {
    const std::size_t levels = features[cell % features.size()].levels.size();
    if (levels == 0) values.push_back(sample.values[cell]);
    for (std::size_t k = 1; k < levels; ++k)
      values.push_back(sample.values[cell] == static_cast<double>(k));
  }
  sample.names = std::move(names);
  sample.values = std::move(values);
}

}  // namespace

Observations read_observations(const Source& source, const ObservationsRequest& request,
                               const Format& format) {
  Observations result;
  with_grid(source, format, FileKind::data, [&](Grid& grid) {
    Roles roles = assign_roles(grid);
    const auto probabilities = probability_column(grid, request.probabilities);
    const bool named = !request.response.empty();
    const std::size_t response = named ? find_column(grid, request.response, "--response")
                                       : last_column(roles, probabilities);
    if (response == probabilities) fail("--response and --probabilities name the same column");
    Columns used = {response, probabilities.value_or(response)};
    const std::vector<Feature> features = find_features(grid, roles, used, request.features);
    Columns columns;
    std::vector<std::string> names;
    names.reserve(features.size());
    for (const Feature& feature : features)
      names.push_back(grid.name(columns.emplace_back(feature.column)));
    used.insert(used.end(), columns.begin(), columns.end());
    if (request.features.empty()) note_unused(grid, roles, used, "--features", names);

    read_response(grid, response, roles[response], request.two_classes, result);
    take_observations(result, grid, columns, probabilities);
    const Companion responses{result.response_name, result.responses};
    keep_rows(result.responses, keep_complete_rows(result, grid.log, "--features", &responses));
    spread_categories(result, features);
    result.notes = make_notes(display_name(source), grid.log,
                              fmt::format("{} rows of {} ({}) and the response {}{}", result.rows,
                                          counted(result.names.size(), "feature"),
                                          list(result.names, 3), quote(result.response_name),
                                          named ? "" : " (the last column; see --response)"));
  });
  return result;
}

}  // namespace lprisk::reader
