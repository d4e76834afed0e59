#include <numeric>
#include <unordered_set>

#include <lprisk/apps/reader/series/sample.hpp>

namespace lprisk::reader {
namespace {

/// The columns with gaps, the worst first.
Columns by_gaps(const std::vector<std::size_t>& gaps) {
  Columns order(gaps.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::erase_if(order, [&](std::size_t j) { return gaps[j] == 0; });
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t j) { return gaps[j]; });
  return order;
}

/// The fewest of the sparsest columns without which half of the rows, and two, would be complete.
std::vector<std::string> sparse_columns(const Sample& sample, Columns order) {
  const std::size_t width = sample.names.size();
  std::erase_if(order, [&](std::size_t j) { return j >= width; });
  std::vector<std::size_t> needed(sample.values.size() / width, order.size());
  for (std::size_t i = 0; i < needed.size(); ++i) {
    while (needed[i] > 0 && !std::isnan(sample.values[i * width + order[needed[i] - 1]]))
      --needed[i];
  }
  std::ranges::sort(needed);
  std::vector<std::string> names;
  const std::size_t count = needed.size() < 2 ? 0 : needed[needed.size() / 2];
  for (std::size_t k = 0; k < count && count < width; ++k) names.push_back(sample.names[order[k]]);
  return names;
}

void scale_probabilities(std::vector<double>& probabilities, Log& log) {
  if (probabilities.empty()) return;
  const double sum = std::accumulate(probabilities.begin(), probabilities.end(), 0.0);
  if (sum == 0) fail("the probabilities of the rows used are all zero");
  if (!std::isfinite(sum)) fail("the probabilities are too large to add up");
  for (double& probability : probabilities) probability /= sum;
  log.remarks.push_back(std::abs(sum - 1) < 1e-9
                            ? "with probabilities"
                            : fmt::format("probabilities scaled from a sum of {:g} to 1", sum));
}

}  // namespace

std::string display_name(const Source& source) {
  return source.name == "-" && !source.text ? "standard input" : clean(source.name);
}

void with_grid(const Source& source, const Format& format, FileKind kind,
               const std::function<void(Grid&)>& use) {
  under_name(display_name(source), [&] {
    Records records(source, {format.encoding, kind == FileKind::companion}, format.skip);
    const auto doubt = [&] {
      return fmt::format(
          "line {} is not UTF-8, and looks garbled as Windows-1252; name the encoding, as in "
          "--encoding gbk (or shift_jis, big5, euc-kr, cp1251)",
          records.garbled_line());
    };
    try {
      Grid grid = read_grid(records, format);
      if (records.has_legacy_bytes()) grid.log.remark("text read as Windows-1252 (see --encoding)");
      if (records.garbled_line() > 0) grid.log.warn("{}", doubt());
      use(grid);
    } catch (const InvalidInput& error) {
      if (records.garbled_line() == 0) throw;
      fail("{}. Also, {}", error.what(), doubt());
    }
  });
}

Notes make_notes(std::string_view name, const Log& log, std::string_view summary) {
  Notes notes{fmt::format("{}: {}", name, summary), log.warnings};
  for (const std::string& remark : log.remarks) notes.understood += "; " + remark;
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

std::vector<double> copy_column(const Grid& grid, std::optional<std::size_t> j) {
  if (!j) return {};
  std::vector<double> values(grid.rows());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = grid.at(i, *j);
  return values;
}

std::vector<double> take_columns(Grid& grid, const Columns& columns) {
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

void refuse_shared_names(const std::vector<std::string>& names) {
  std::unordered_set<std::string_view> seen;
  for (const std::string& name : names) {
    if (!seen.insert(name).second)
      fail("duplicate name: two columns give {}; rename or remove one", quote(name));
  }
}

void take_observations(Sample& sample, Grid& grid, const Columns& columns,
                       std::optional<std::size_t> probabilities) {
  for (const std::string& name : grid.other_exclusions)
    static_cast<void>(find_column(grid, name, "--exclude"));
  for (std::size_t j = 0; j < grid.width() && !probabilities; ++j) {
    if (grid.columns[j].excluded || !is_word(grid.columns[j].name, Word::probability)) continue;
    grid.log.warn("the rows count equally; to weight them, pass {}",
                  advice("--probabilities", {grid.name(j)}));
  }
  warn_of_sums(grid, columns);
  warn_of_codes(grid, columns);
  for (const std::size_t j : columns) sample.names.push_back(grid.name(j));
  sample.probabilities = copy_column(grid, probabilities);
  sample.values = take_columns(grid, columns);
}

std::vector<std::uint32_t> keep_complete_rows(Sample& sample, Log& log, std::string_view flag,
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
    const std::span<const double> row(&sample.values[i * width], width);
    for (std::size_t j = has_gap(row) ? 0 : width; j < width; ++j) check(row[j], j);
    if (companion != nullptr) check(companion->values[i], width);
    if (!sample.probabilities.empty()) check(sample.probabilities[i], width + 1);
    if (complete) kept.push_back(static_cast<std::uint32_t>(i));
    dropped += !complete;
  }
  std::ranges::reverse(kept);

  const Columns order = by_gaps(gaps);
  std::vector<std::string> blamed;
  for (const std::size_t j : order) blamed.push_back(fmt::format("{} ({})", names[j], gaps[j]));
  std::string loss = fmt::format("dropped {} of {} rows for missing values in {}", dropped,
                                 dropped + kept.size(), list(blamed));
  if (dropped > kept.size() || kept.size() < 2) {
    if (const auto sparse = sparse_columns(sample, order); !sparse.empty()) {
      loss += fmt::format("; to keep more rows, choose with {} or pass {}", flag,
                          advice("--exclude", sparse));
    }
  }
  if (kept.size() < 2) {
    fail("{} to use, and at least 2 are needed{}",
         kept.empty() ? "there are no rows" : "there is only 1 row",
         dropped > 0 ? ": " + loss : "");
  }
  if (dropped > 0) {
    log.remark("dropped {}", counted(dropped, "incomplete row"));
    log.warnings.push_back(loss);
  }
  if (last > kept.size()) {
    log.warn("--last is {}, but there are only {} complete rows", last.value_or(0), kept.size());
  }
  keep_rows(sample.values, kept, width);
  keep_rows(sample.probabilities, kept);
  scale_probabilities(sample.probabilities, log);
  sample.rows = kept.size();
  return kept;
}

}  // namespace lprisk::reader
