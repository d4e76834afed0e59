// Tells dates, indices and text from columns of measurements.
#include <algorithm>
#include <set>
#include <utility>

#include <lprisk/apps/reader/columns/columns.hpp>

namespace lprisk::reader {
namespace {

/// How the numbers of a column move from row to row.
struct Course {
  bool integers = true;
  bool monotone = true;       ///< strictly
  bool whole_minutes = true;  ///< if the numbers are seconds, or any finer unit
  double longest_step = 0;
  double shortest_step = std::numeric_limits<double>::infinity();
  double least = std::numeric_limits<double>::infinity();

  [[nodiscard]] bool consecutive() const { return integers && monotone && longest_step == 1; }
  [[nodiscard]] bool even() const { return monotone && shortest_step > 0.98 * longest_step; }
};

/// Stops as soon as the column is neither integers nor monotone, which is at once for most.
Course follow(const Grid& grid, std::size_t j) {
  Course course;
  double previous = missing_cell;
  double direction = 0;
  for (std::size_t i = 0; i < grid.rows() && (course.integers || course.monotone); ++i) {
    const double value = grid.at(i, j);
    if (std::isnan(value)) continue;
    course.integers &= value == std::floor(value);
    course.whole_minutes = course.whole_minutes && std::fmod(value, 60) == 0;
    course.least = std::min(course.least, value);
    if (const double step = value - std::exchange(previous, value); !std::isnan(step)) {
      if (direction == 0) direction = step;
      course.monotone &= step * direction > 0;
      course.longest_step = std::max(course.longest_step, std::abs(step));
      course.shortest_step = std::min(course.shortest_step, std::abs(step));
    }
  }
  return course;
}

/// Whether `test` holds for most of the first texts in column j.
bool most_texts(const Grid& grid, std::size_t j, bool (*test)(std::string_view)) {
  constexpr int enough = 25;
  int seen = 0;
  int passed = 0;
  for (std::size_t i = 0; i < grid.rows() && seen < enough; ++i) {
    if (grid.text(i, j).empty()) continue;
    ++seen;
    passed += test(grid.text(i, j));
  }
  return 2 * passed > seen;
}

bool is_date_or_time(std::string_view text) { return parse_date(text) || parse_time(text); }
bool is_spreadsheet_error(std::string_view text) {
  return text.starts_with("###") ||
         (text.starts_with('#') && (text.ends_with('!') || text.ends_with('?')));
}
bool is_spoilt_number(std::string_view text) {
  return is_number(text) || is_infinity(text) || is_spreadsheet_error(text);
}
bool is_wordy(std::string_view text) {
  return !text.starts_with('#') && std::ranges::any_of(text, is_letter);
}

/// The less the name tells, the steadier the run of dates must be.
bool runs_like_dates(const Grid& grid, std::size_t j, const Course& course) {
  const std::string& name = grid.columns[j].name;
  const bool unnamed = name.empty();
  const bool says_date = starts_with_word(name, Word::date) || ends_with_word(name, Word::date);
  const bool hinted = says_date || ends_with_word(name, Word::time) || name == "ts" ||
                      (unnamed && grid.has_header && j == 0);
  if (!course.monotone && (!course.integers || (j > 0 && !hinted))) return false;
  if (grid.rows() < (hinted ? 2 : 3) || (!course.integers && !hinted)) return false;
  const auto code = date_code(grid, j);
  if (!code) return false;
  if (code <= DateCode::yyyymmddhhmm) return true;
  if (code == DateCode::yyyymm) return course.monotone || unnamed || grid.rows() >= 12;
  if (code == DateCode::year) return j == 0 && course.consecutive();
  if (says_date || !course.monotone) return says_date;
  if (code == DateCode::spreadsheet_serial) {
    return j == 0 && course.longest_step <= (unnamed ? 366 : 31) && (unnamed || grid.rows() >= 5);
  }
  return hinted || (j == 0 && (unnamed || (course.whole_minutes && grid.rows() >= 5)));
}

bool labels_rows(const Grid& grid, std::size_t j, const Course& course) {
  const std::string& name = grid.columns[j].name;
  if (name.empty()) return grid.has_header && j == 0 && (course.integers || course.monotone);
  if (fold(name) == "index") {
    // It may be a market's, even in whole points.
    return (course.even() && (course.consecutive() || grid.rows() >= 5)) ||
           (course.integers && course.least < static_cast<double>(grid.rows()));
  }
  if (!course.integers) return false;
  // R gives these names to the row names of a file that it has read and written again.
  if (name == "...1" || (name == "X" && j == 1 && grid.columns[0].name.empty())) {
    return course.monotone && grid.width() > j + 2;
  }
  const bool ends_in_id = fold(name).ends_with("id");
  const bool like_key = ends_in_id || ends_with_word(name, Word::key);
  if (is_word(name, Word::index) || (ends_in_id && ends_with_word(name, Word::key))) return true;
  if (course.consecutive() && course.least <= 1 && grid.rows() >= 3) {
    return like_key || ends_with_word(name, Word::index);
  }
  return like_key && are_serial_numbers(grid, j, 1000);
}

/// A count from 0 or 1 needs no name. Another must be long, or named as a step is.
bool counts_rows(const Grid& grid, std::size_t j, const Course& course) {
  if (!course.consecutive() || grid.rows() < 3) return false;
  const std::string& name = grid.columns[j].name;
  return course.least == 0 || course.least == 1 ||
         (j == 0 &&
          (name == "t" || name == "n" || name == "i" || (name.empty() && grid.rows() >= 12)));
}

Role role_of_numbers(const Grid& grid, std::size_t j) {
  const std::string& name = grid.columns[j].name;
  if (is_word(name, Word::date)) return Role::date;
  const Course course = follow(grid, j);
  if (is_word(name, Word::period)) {
    const auto code = date_code(grid, j);
    if (code && (course.monotone || code < DateCode::year)) return Role::date;
    if (course.integers || (course.monotone && grid.rows() >= 10)) return Role::ordinal;
  }
  if (runs_like_dates(grid, j, course)) return Role::date;
  if (labels_rows(grid, j, course)) return Role::index;
  if (!counts_rows(grid, j, course)) return Role::number;
  return name.empty() && j == 0 && grid.width() > 2 && course.least <= 1 ? Role::index
                                                                         : Role::ordinal;
}

Role role_of(const Grid& grid, std::size_t j) {
  const Column& column = grid.columns[j];
  const std::size_t numbers = grid.numbers(j);
  if (column.excluded) return Role::excluded;
  if (column.missing == grid.rows()) return Role::empty;
  if (column.texts <= numbers) return role_of_numbers(grid, j);
  if (most_texts(grid, j, is_date_or_time) || is_word(column.name, Word::date)) return Role::date;
  if (is_word(column.name, Word::index) || (j == 0 && column.name.empty() && grid.has_header)) {
    return Role::index;
  }
  // Numbers among dashes or errors are a faulty column of numbers. A few among words are labels.
  if (most_texts(grid, j, is_spoilt_number)) return Role::number;
  const bool labels = numbers == 0 || is_word(column.name, Word::ticker) ||
                      (4 * numbers < column.texts && most_texts(grid, j, is_wordy));
  return labels ? Role::text : Role::number;
}

/// Numbers that move one way in whole steps for longer than a price would, as MATLAB's day numbers
/// do.
bool counts_periods(const Grid& grid, std::size_t j) {
  const Course course = follow(grid, j);
  const bool creeps = grid.numbers(j) >= 4 && 1000 * course.longest_step < course.least;
  const bool whole_steps =
      std::fmod(course.shortest_step, 1) + std::fmod(course.longest_step, 1) == 0;
  return course.monotone && (whole_steps || (j == 0 && course.even())) &&
         (grid.numbers(j) >= 10 || creeps);
}

}  // namespace

Roles assign_roles(const Grid& grid) {
  Roles roles(grid.width());
  for (std::size_t j = 0; j < grid.width(); ++j) roles[j] = role_of(grid, j);
  return roles;
}

Roles assign_roles(const Grid& grid, const ReturnsRequest& request) {
  Roles roles = assign_roles(grid);
  if (!request.date_column.empty()) {
    roles = with_dates_in(grid, roles, find_column(grid, request.date_column, "--date-column"));
  }
  // Among prices that all move one way, none stands out as a count.
  bool wanders = false;
  std::optional<std::size_t> count;
  for (std::size_t j = 0, end = std::ranges::count(roles, Role::date) == 0 ? roles.size() : 0;
       j < end; ++j) {
    if (roles[j] != Role::number) continue;
    wanders = wanders || !follow(grid, j).monotone;
    if (!count && counts_periods(grid, j)) count = j;
  }
  if (count && wanders) roles[*count] = Role::ordinal;
  // --assets overrules a guess, but not a plain count or an unmistakable date.
  for (const std::string& name : request.assets) {
    const auto j = find_column(grid, name);
    if (!j || grid.columns[*j].texts > 0 || is_word(grid.columns[*j].name, Word::date)) continue;
    if (roles[*j] == Role::date
            ? date_code(grid, *j) >= DateCode::month_point_year && request.date_column.empty()
            : (roles[*j] == Role::index || roles[*j] == Role::ordinal) && !is_row_count(grid, *j)) {
      roles[*j] = Role::number;
    }
  }
  return roles;
}

bool are_serial_numbers(const Grid& grid, std::size_t j, double least) {
  std::set<double> lengths, values;
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    const double value = grid.at(i, j);
    if (!(value >= least) || value != std::floor(value) || !values.insert(value).second)
      return false;
    lengths.insert(std::floor(std::log10(value)));
  }
  return lengths.size() == 1 && values.size() >= 5;
}

bool is_row_count(const Grid& grid, std::size_t j) {
  const Course course = follow(grid, j);
  return course.consecutive() && course.least <= 1;
}

std::optional<DateCode> date_code(const Grid& grid, std::size_t j) {
  if (grid.numbers(j) == 0) return std::nullopt;
  for (const DateCode code :
       {DateCode::yyyymmdd, DateCode::yyyymmddhhmm, DateCode::yyyymm, DateCode::month_point_year,
        DateCode::year, DateCode::spreadsheet_serial, DateCode::unix_time}) {
    std::size_t i = 0;
    while (i < grid.rows() && (std::isnan(grid.at(i, j)) || decode_date(grid.at(i, j), code))) ++i;
    if (i == grid.rows()) return code;
  }
  return std::nullopt;
}

}  // namespace lprisk::reader
