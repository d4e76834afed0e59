// The tables of `fit` and `newsvendor`, whose rows are observations in any order.
#include <algorithm>
#include <map>

#include <lprisk/apps/reader/number.hpp>
#include <lprisk/apps/reader/sample.hpp>
#include <lprisk/apps/reader/vocabulary.hpp>

namespace lprisk::reader {
namespace {

bool is_measured(Role role) { return role == Role::number || role == Role::ordinal; }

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
  result.response_name = grid.name(j);
  result.responses = copy_column(grid, j);
  if (!labels && !two_classes) return;
  const double low = two_classes ? -1 : 0;
  recode_classes(grid, j, low, result);
  grid.remarks.push_back(
      fmt::format("{} is {} and {} is 1", quote(result.classes[0]), low, quote(result.classes[1])));
}

std::vector<std::size_t> find_features(Grid& grid, const std::vector<Role>& roles,
                                       const std::vector<std::size_t>& taken) {
  std::vector<std::size_t> features, dates;
  std::vector<std::string> answers;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (std::ranges::count(taken, j) > 0) continue;
    if (roles[j] == Role::text && recode_answers(grid, j)) {
      answers.push_back(grid.name(j));
      features.push_back(j);
    }
    if (is_measured(roles[j])) features.push_back(j);
    if (roles[j] == Role::date && date_code(grid, j) == DateCode::year) dates.push_back(j);
  }
  if (!answers.empty()) grid.remarks.push_back("yes is 1 and no is 0 in " + list(answers));
  // Years beside nothing but a response ask for a trend.
  if (features.empty()) features = dates;
  if (features.empty()) fail("no column of numbers is left to be a feature");
  for (const std::size_t j : features) {
    require_numbers(grid, j);
    if (features.size() > 1 && roles[j] == Role::ordinal &&
        !is_word(grid.columns[j].name, Word::period)) {
      grid.warnings.push_back(fmt::format(
          "the feature {} counts the rows; if it is no trend, name it \"index\" or remove it",
          quote(grid.name(j))));
    }
  }
  return features;
}

/// A row of sums without a label cannot be told from data for certain, so it stays.
void warn_of_sums(Grid& grid, const std::vector<std::size_t>& columns) {
  const std::size_t last = grid.rows() - 1;
  const bool sums = last >= 3 && std::ranges::all_of(columns, [&](std::size_t j) {
                      double sum = 0;
                      for (std::size_t i = 0; i < last; ++i)
                        sum += std::isnan(grid.at(i, j)) ? 0 : grid.at(i, j);
                      return std::abs(sum - grid.at(last, j)) < 1e-6 * std::abs(sum);
                    });
  if (sums) {
    grid.warnings.push_back(fmt::format(
        "line {} is the sum of the rows above; if it is a total, remove it", grid.lines[last]));
  }
}

/// Fills `sample` from these columns, with the gaps still in.
void fill(Sample& sample, Grid& grid, const std::vector<std::size_t>& columns,
          std::optional<std::size_t> probabilities) {
  for (std::size_t j = 0; j < grid.width() && !probabilities; ++j) {
    if (is_word(grid.columns[j].name, Word::probability)) {
      grid.warnings.push_back(fmt::format(
          "the rows count equally; to weight them, pass --probabilities {}", quote(grid.name(j))));
    }
  }
  warn_of_sums(grid, columns);
  for (const std::size_t j : columns) sample.names.push_back(grid.name(j));
  sample.probabilities = copy_column(grid, probabilities);
  sample.values = take_columns(grid, columns);
}

std::size_t last_column(const std::vector<Role>& roles, std::optional<std::size_t> except) {
  for (std::size_t j = roles.size(); j-- > 0;) {
    if (j != except && (is_measured(roles[j]) || roles[j] == Role::text)) return j;
  }
  fail("no column can be the response; name one with --response");
}

std::size_t only_demand(const Grid& grid, std::optional<std::size_t> except) {
  const std::vector<Role> roles = assign_roles(grid);
  std::vector<std::size_t> measured, numeric;
  std::vector<std::string> names;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (j == except || (grid.numbers(j) == 0 && roles[j] != Role::number)) continue;
    if (is_word(grid.columns[j].name, Word::demand)) return j;
    if (is_measured(roles[j]) || grid.width() == 1) numeric.push_back(j);
    if (roles[j] != Role::number) continue;
    measured.push_back(j);
    names.push_back(grid.name(j));
  }
  if (measured.size() == 1) return measured.front();
  if (numeric.size() == 1) return numeric.front();
  if (measured.empty()) fail("no column looks like demand; name one with --demand");
  fail("{} columns hold numbers ({}); name one with --demand", names.size(), list(names));
}

}  // namespace

Observations read_observations(const Source& source, const ObservationsRequest& request,
                               const Format& format) {
  return with_grid(source, format, [&](Grid& grid) {
    const std::vector<Role> roles = assign_roles(grid);
    const auto probabilities = probability_column(grid, request.probabilities);
    const bool named = !request.response.empty();
    const std::size_t response = named ? find_column(grid, request.response, "--response")
                                       : last_column(roles, probabilities);
    if (response == probabilities) fail("--response and --probabilities name the same column");
    std::vector<std::size_t> used = {response, probabilities.value_or(response)};
    const std::vector<std::size_t> features = find_features(grid, roles, used);
    used.insert(used.end(), features.begin(), features.end());
    note_unused(grid, roles, used);
    if (grid.declares_missing_codes) apply_missing_codes(grid, used);

    Observations result;
    read_response(grid, response, roles[response], request.two_classes, result);
    fill(result, grid, features, probabilities);
    const Companion responses{result.response_name, result.responses};
    keep_rows(result.responses, keep_complete_rows(result, grid, &responses));
    result.notes = make_notes(source, grid,
                              fmt::format("{} rows of {} ({}) and the response {}{}", result.rows,
                                          counted(features.size(), "feature"),
                                          list(result.names, 3), quote(result.response_name),
                                          named ? "" : " (the last column; see --response)"));
    return result;
  });
}

Sample read_demand(const Source& source, const DemandRequest& request, const Format& format) {
  return with_grid(source, format, [&](Grid& grid) {
    const auto probabilities = probability_column(grid, request.probabilities);
    const std::size_t j = request.demand.empty() ? only_demand(grid, probabilities)
                                                 : find_column(grid, request.demand, "--demand");
    if (j == probabilities) fail("--demand and --probabilities name the same column");
    require_numbers(grid, j);
    if (grid.declares_missing_codes) apply_missing_codes(grid, {j});
    for (std::size_t i = 0; i < grid.rows(); ++i) {
      if (grid.at(i, j) < 0) fail("{}: the demand {} is negative", grid.place(i, j), grid.at(i, j));
    }
    Sample sample;
    fill(sample, grid, {j}, probabilities);
    keep_complete_rows(sample, grid);
    const auto [least, greatest] = std::ranges::minmax(sample.values);
    sample.notes = make_notes(source, grid,
                              fmt::format("{} rows of demand in {}, from {} to {}", sample.rows,
                                          quote(sample.names.front()), least, greatest));
    return sample;
  });
}

}  // namespace lprisk::reader
