// The table of `newsvendor`: one column of demands.
#include <lprisk/apps/reader/series/sample.hpp>

namespace lprisk::reader {
namespace {

/// Throws if `columns` are periods, such as d_1, d_2 or Jan, Feb, and each row is a product.
void refuse_products_in_rows(Grid grid, const Roles& roles, const Columns& columns) {
  constexpr std::ptrdiff_t enough_periods = 6;
  // A name such as shop_7 may be a product's, unless the rows are labelled as products are.
  const bool labelled = (roles[0] == Role::text || roles[0] == Role::index) &&
                        !is_row_count(grid, 0) && !names_time(grid.columns[0].name);
  const auto is_period = [&](std::size_t j) {
    const std::string& name = grid.columns[j].name;
    return parse_month(name) || parse_date(name) ||
           (labelled && !name.empty() && is_digit(name.back()));
  };
  if (std::ranges::count_if(columns, is_period) < enough_periods) return;
  transpose(grid);
  fail(
      "the products seem to run down the rows, and the periods along the header; pick a product, "
      "as in --transpose --demand {}",
      shell_word(grid.name(1)));
}

std::size_t only_demand(Grid& grid, const Roles& roles, std::optional<std::size_t> except) {
  Columns measured, numeric;
  std::vector<std::string> names;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (j == except || roles[j] == Role::excluded ||
        (grid.numbers(j) == 0 && roles[j] != Role::number))
      continue;
    if (is_word(grid.columns[j].name, Word::demand)) return j;
    if (roles[j] >= Role::ordinal || grid.width() == 1) numeric.push_back(j);
    if (roles[j] != Role::number) continue;
    measured.push_back(j);
    names.push_back(grid.name(j));
  }
  if (measured.size() == 1) return measured.front();
  if (numeric.size() == 1) return numeric.front();
  if (measured.empty()) fail("no column looks like demand; name one with --demand");
  refuse_products_in_rows(std::move(grid), roles, measured);
  fail("{} columns hold numbers ({}); name one, as in --demand {}", names.size(), list(names),
       shell_word(names.back()));
}

/// The first two rows that agree in all these columns.
std::optional<std::pair<std::size_t, std::size_t>> first_repeat(const Grid& grid,
                                                                const Columns& columns) {
  std::unordered_map<std::string, std::size_t> first_rows;
  for (std::size_t i = 0; i < grid.rows() && !columns.empty(); ++i) {
    std::string key;
    for (const std::size_t j : columns) key += grid.label(i, j) + '\t';
    const std::size_t first = first_rows.try_emplace(key, i).first->second;
    if (first != i && !trim(key).empty()) return std::pair(first, i);
  }
  return std::nullopt;
}

/// A column of labels in which two rows differ: text if there is one, or else whole numbers.
std::optional<std::size_t> telling_column(const Grid& grid, const Roles& roles, std::size_t a,
                                          std::size_t b, std::size_t demand) {
  std::optional<std::size_t> found;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (j == demand || grid.label(a, j) == grid.label(b, j)) continue;
    if (roles[j] == Role::text) return j;
    const bool code = roles[j] > Role::date && grid.at(a, j) == std::floor(grid.at(a, j));
    if (!found && code && !is_row_count(grid, j)) found = j;
  }
  return found;
}

/// Rows of one date are several products or shops, or single sales. None is a period's demand.
void warn_of_repeated_dates(Grid& grid, const Roles& roles, std::size_t demand) {
  Columns key;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    const bool named = roles[j] > Role::empty && is_word(grid.columns[j].name, Word::period);
    if (j != demand && (roles[j] == Role::date || named)) key.push_back(j);
  }
  const auto repeat = first_repeat(grid, key);
  if (!repeat) return;
  const auto [a, b] = *repeat;
  const auto telling = telling_column(grid, roles, a, b, demand);
  const std::string when = quote(grid.label(a, key.front()));
  if (std::ranges::count(roles, Role::date) == 0) {
    // Weekdays and numbers of weeks come round again, so a label must explain every repeat.
    if (!telling || roles[*telling] == Role::number) return;
    key.push_back(*telling);
    if (first_repeat(grid, key)) return;
  }
  grid.log.warn(
      "dates repeat, as {} does on lines {} and {}, yet each row counts as one period's demand; {}",
      when, grid.lines[a], grid.lines[b],
      telling ? "to pick one product, pass --where " +
                    shell_word(grid.name(*telling) + '=' + grid.spelling(a, *telling))
              : "if the rows are single sales, add up each period's");
}

}  // namespace

Sample read_demand(const Source& source, const DemandRequest& request, const Format& format) {
  Sample sample;
  with_grid(source, format, FileKind::data, [&](Grid& grid) {
    const Roles roles = assign_roles(grid);
    const auto probabilities = probability_column(grid, request.probabilities);
    const std::size_t j = request.demand.empty() ? only_demand(grid, roles, probabilities)
                                                 : find_column(grid, request.demand, "--demand");
    if (j == probabilities) fail("--demand and --probabilities name the same column");
    require_numbers(grid, j);
    for (std::size_t i = 0; i < grid.rows(); ++i) {
      if (!(grid.at(i, j) < 0)) continue;
      fail("{0}: the demand {1} is negative; correct it, or to leave it out pass --missing {1}",
           grid.place(i, j), grid.at(i, j));
    }
    warn_of_repeated_dates(grid, roles, j);
    take_observations(sample, grid, {j}, probabilities);
    keep_complete_rows(sample, grid.log, "--demand");
    const auto [least, greatest] = std::ranges::minmax(sample.values);
    sample.notes = make_notes(display_name(source), grid.log,
                              fmt::format("{} rows of demand in {}, from {} to {}", sample.rows,
                                          quote(sample.names.front()), least, greatest));
  });
  return sample;
}

}  // namespace lprisk::reader
