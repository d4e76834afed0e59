#include <algorithm>
#include <numeric>
#include <unordered_set>

#include <lprisk/apps/reader/sample.hpp>
#include <lprisk/apps/reader/vocabulary.hpp>

namespace lprisk::reader {
namespace {

/// "BABA (6229), FB (5642)": the columns with gaps, the worst first.
std::string blame(const std::vector<std::string>& names, const std::vector<std::size_t>& gaps) {
  std::vector<std::size_t> order(names.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
    return std::pair(gaps[b], a) < std::pair(gaps[a], b);
  });
  std::vector<std::string> items;
  for (const std::size_t j : order) {
    if (gaps[j] > 0) items.push_back(fmt::format("{} ({})", names[j], gaps[j]));
  }
  return list(items);
}

/// Columns that differ in the file may not once they are named for their tickers.
void refuse_shared_names(const std::vector<std::string>& names) {
  std::unordered_set<std::string_view> seen;
  for (const std::string& name : names) {
    if (!seen.insert(name).second)
      fail("duplicate name: two columns give {}; rename or remove one", quote(name));
  }
}

void scale_probabilities(std::vector<double>& probabilities, Grid& grid) {
  if (probabilities.empty()) return;
  const double sum = std::accumulate(probabilities.begin(), probabilities.end(), 0.0);
  if (sum == 0) fail("the probabilities of the rows used are all zero");
  if (!std::isfinite(sum)) fail("the probabilities are too large to add up");
  for (double& probability : probabilities) probability /= sum;
  grid.remarks.push_back(std::abs(sum - 1) < 1e-9
                             ? "with probabilities"
                             : fmt::format("probabilities scaled from a sum of {:g} to 1", sum));
}

}  // namespace

std::string display_name(const Source& source) {
  return source.name == "-" && !source.text ? "standard input" : clean(source.name);
}

Notes make_notes(const Source& source, const Grid& grid, std::string_view summary) {
  Notes notes{fmt::format("{}: {}", display_name(source), summary), grid.warnings};
  for (const std::string& remark : grid.remarks) notes.understood += "; " + remark;
  return notes;
}

std::optional<std::size_t> probability_column(const Grid& grid, std::string_view wanted) {
  if (wanted.empty()) return std::nullopt;
  const std::size_t j = find_column(grid, wanted, "--probabilities");
  require_numbers(grid, j);
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    if (grid.at(i, j) < 0) {
      fail("{}: the probability {} is negative", grid.place(i, j), grid.at(i, j));
    }
  }
  return j;
}

void note_unused(Grid& grid, const std::vector<Role>& roles, const std::vector<std::size_t>& used) {
  std::vector<bool> is_used(grid.width());
  for (const std::size_t j : used) is_used[j] = true;
  std::vector<std::string> others, texts, empty;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (is_used[j] || (roles[j] == Role::empty && grid.columns[j].name.empty())) continue;
    if (roles[j] == Role::text) {
      texts.push_back(quote(grid.name(j)));
    } else if (roles[j] == Role::empty) {
      empty.push_back(quote(grid.name(j)));
    } else {
      others.push_back(grid.name(j) + (roles[j] == Role::date     ? " (dates)"
                                       : roles[j] == Role::number ? ""
                                                                  : " (index)"));
    }
  }
  if (!others.empty()) grid.remarks.push_back("left out " + list(others));
  if (!texts.empty()) grid.warnings.push_back("left out for holding text: " + list(texts));
  if (!empty.empty()) grid.warnings.push_back("left out for having no values: " + list(empty));
}

void apply_missing_codes(Grid& grid, const std::vector<std::size_t>& columns) {
  std::size_t count = 0;
  for (std::size_t start = 0; start < grid.cells.size(); start += grid.width()) {
    for (const std::size_t j : columns) {
      double& cell = grid.cells[start + j];
      if (cell == -99.99 || (cell == -999 && grid.declares_missing_codes)) {
        cell = missing_cell;
        ++grid.columns[j].missing;
        ++count;
      }
    }
  }
  if (count > 0) {
    grid.remarks.push_back(fmt::format("-99.99{} read as missing in {}",
                                       grid.declares_missing_codes ? " and -999" : "",
                                       counted(count, "cell")));
  }
}

std::vector<double> copy_column(const Grid& grid, std::optional<std::size_t> j) {
  if (!j) return {};
  std::vector<double> values(grid.rows());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = grid.at(i, *j);
  return values;
}

std::vector<double> take_columns(Grid& grid, const std::vector<std::size_t>& columns) {
  std::vector<double> row(columns.size());
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    std::ranges::transform(columns, row.begin(), [&](std::size_t j) { return grid.at(i, j); });
    std::ranges::copy(row, &grid.cells[i * row.size()]);
  }
  grid.cells.resize(grid.rows() * row.size());
  if (4 * row.size() <= grid.width()) grid.cells.shrink_to_fit();
  std::string().swap(grid.texts);
  return std::move(grid.cells);
}

std::vector<std::uint32_t> keep_complete_rows(Sample& sample, Grid& grid,
                                              const Companion* companion,
                                              std::optional<std::size_t> last) {
  refuse_shared_names(sample.names);
  const std::size_t width = sample.names.size();
  std::vector<std::string> names = sample.names;
  names.insert(names.end(), {companion != nullptr ? companion->name : "", "the probabilities"});
  std::vector<std::size_t> gaps(names.size());
  std::vector<std::uint32_t> kept;
  std::size_t dropped = 0;
  for (std::size_t i = sample.values.size() / width; i-- > 0 && last != kept.size();) {
    bool complete = true;
    const auto check = [&](double value, std::size_t j) {
      if (!std::isnan(value)) return;
      ++gaps[j];
      complete = false;
    };
    for (std::size_t j = 0; j < width; ++j) check(sample.values[i * width + j], j);
    if (companion != nullptr) check(companion->values[i], width);
    if (!sample.probabilities.empty()) check(sample.probabilities[i], width + 1);
    if (complete) kept.push_back(static_cast<std::uint32_t>(i));
    dropped += !complete;
  }
  std::ranges::reverse(kept);

  const std::string loss = fmt::format("dropped {} of {} rows for missing values in {}", dropped,
                                       dropped + kept.size(), blame(names, gaps));
  if (kept.size() < 2) {
    fail("{} to use, and at least 2 are needed{}",
         kept.empty() ? "there are no rows" : "there is only 1 row",
         dropped > 0 ? ": " + loss : "");
  }
  if (dropped > 0) {
    grid.remarks.push_back("dropped " + counted(dropped, "incomplete row"));
    grid.warnings.push_back(loss);
  }
  if (last > kept.size()) {
    grid.warnings.push_back(fmt::format("--last is {}, but there are only {} complete rows",
                                        last.value_or(0), kept.size()));
  }
  keep_rows(sample.values, kept, width);
  keep_rows(sample.probabilities, kept);
  scale_probabilities(sample.probabilities, grid);
  sample.rows = kept.size();
  return kept;
}

}  // namespace lprisk::reader
