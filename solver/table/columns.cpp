#include <algorithm>
#include <charconv>

#include <lprisk/solver/table/columns.hpp>
#include <lprisk/solver/table/names.hpp>
#include <lprisk/solver/table/number.hpp>
#include <lprisk/solver/table/vocabulary.hpp>

namespace lprisk::table {
namespace {

/// How the numbers of a column move from row to row.
struct Course {
  bool integers = true;
  bool monotone = true;  ///< strictly
  double longest_step = 0;
  double least = std::numeric_limits<double>::infinity();

  [[nodiscard]] bool consecutive() const { return integers && monotone && longest_step == 1; }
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
    course.least = std::min(course.least, value);
    if (const double step = value - std::exchange(previous, value); !std::isnan(step)) {
      if (direction == 0) direction = step;
      course.monotone &= step * direction > 0;
      course.longest_step = std::max(course.longest_step, std::abs(step));
    }
  }
  return course;
}

bool is_infinity(std::string_view text) {
  std::string word = fold(text);
  std::erase_if(word, [](char c) { return c == '+' || c == '-'; });
  return word == "inf" || word == "infinity" || word == "∞";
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
bool is_spoilt_number(std::string_view text) { return is_number(text) || is_infinity(text); }
bool is_wordy(std::string_view text) {
  return !text.starts_with('#') && std::ranges::any_of(text, is_letter);
}

/// For a column without a telling name, only a steady run of dates will do.
bool runs_like_dates(const Grid& grid, std::size_t j, const Course& course) {
  const bool unnamed = grid.columns[j].name.empty();
  if (!course.integers || (j > 0 && !course.monotone)) return false;
  if (grid.rows() < (unnamed && grid.has_header ? 2 : 3)) return false;
  const auto code = date_code(grid, j);
  if (code == DateCode::yyyymmdd) return true;
  if (code == DateCode::yyyymm) return course.monotone || unnamed || grid.rows() >= 12;
  if (!code || j > 0 || !course.monotone) return false;
  if (code == DateCode::year) return course.consecutive();
  if (code == DateCode::spreadsheet_serial) {
    return course.longest_step <= (unnamed ? 366 : 31) && (unnamed || grid.rows() >= 5);
  }
  return unnamed;
}

Role role_of_numbers(const Grid& grid, std::size_t j) {
  const std::string& name = grid.columns[j].name;
  if (is_word(name, Word::date)) return Role::date;
  const Course course = follow(grid, j);
  if (is_word(name, Word::period) && (course.integers || course.monotone)) {
    const auto code = date_code(grid, j);
    const bool dated = code && (course.monotone || code <= DateCode::yyyymm);
    if (dated) return Role::date;
    if (course.integers || grid.rows() >= 10) return Role::ordinal;
  }
  if (runs_like_dates(grid, j, course)) return Role::date;
  if (course.integers) {
    if (name.empty() && grid.has_header && j == 0) return Role::index;
    // A column named Index may be a market's, in whole points.
    const bool market = fold(name) == "index" && !course.consecutive() &&
                        course.least >= static_cast<double>(grid.rows());
    if (is_word(name, Word::index) && !market) return Role::index;
  }
  if (course.consecutive() && grid.rows() >= 3 && (course.least == 0 || course.least == 1)) {
    return name.empty() && j == 0 && grid.width() > 2 ? Role::index : Role::ordinal;
  }
  return Role::number;
}

Role role_of(const Grid& grid, std::size_t j) {
  const Column& column = grid.columns[j];
  const std::size_t numbers = grid.numbers(j);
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

}  // namespace

std::vector<Role> assign_roles(const Grid& grid) {
  std::vector<Role> roles;
  roles.reserve(grid.width());
  for (std::size_t j = 0; j < grid.width(); ++j) roles.push_back(role_of(grid, j));
  return roles;
}

std::optional<DateCode> date_code(const Grid& grid, std::size_t j) {
  if (grid.numbers(j) == 0) return std::nullopt;
  for (const DateCode code :
       {DateCode::yyyymmdd, DateCode::yyyymm, DateCode::year, DateCode::spreadsheet_serial,
        DateCode::unix_seconds, DateCode::unix_milliseconds}) {
    std::size_t i = 0;
    while (i < grid.rows() && (std::isnan(grid.at(i, j)) || decode_date(grid.at(i, j), code))) ++i;
    if (i == grid.rows()) return code;
  }
  return std::nullopt;
}

std::size_t find_column(const Grid& grid, std::string_view wanted, std::string_view flag) {
  std::vector<std::string> names;
  names.reserve(grid.width());
  for (std::size_t j = 0; j < grid.width(); ++j) {
    names.push_back(grid.name(j));
    if (names.back() == wanted && grid.columns[j].missing < grid.rows()) return j;
  }
  const NameIndex index(names);
  if (const auto j = index.find(wanted)) return *j;
  wanted = trim(wanted);
  if (!wanted.empty() && std::ranges::all_of(wanted, is_digit)) {
    std::size_t number = 0;
    std::from_chars(wanted.data(), wanted.data() + wanted.size(), number);
    if (number >= 1 && number <= grid.width()) return number - 1;
    fail("{} is {}, but the columns are numbered from 1 to {}", flag, wanted, grid.width());
  }
  if (!grid.has_header) {
    fail("{} is {}, but the file has no header; give a number from 1 to {}", flag, quote(wanted),
         grid.width());
  }
  index.reject(wanted, flag);
}

void require_numbers(const Grid& grid, std::size_t j) {
  const Column& column = grid.columns[j];
  if (column.missing == grid.rows()) fail("the column {} has no values", quote(grid.name(j)));
  for (std::size_t i = 0; column.texts > 0 && i < grid.rows(); ++i) {
    const std::string_view text = grid.text(i, j);
    if (text.empty()) continue;
    if (is_number(text)) {
      fail("{}: {} does not fit the decimal mark in use; correct it, or pass --decimal {}",
           grid.place(i, j), quote(text), parse_number(text, '.') ? "point" : "comma");
    }
    fail("{}: {} is not a {}number; correct it, or leave it empty if it is missing",
         grid.place(i, j), quote(text), is_infinity(text) ? "finite " : "");
  }
  std::size_t nonzero = 0;
  for (std::size_t i = 0; column.percents > 0 && i < grid.rows(); ++i) {
    nonzero += std::abs(grid.at(i, j)) > 0;
  }
  if (nonzero != column.percents) {
    fail("in the column {}, {} of {} numbers have a percent sign; give it to all or to none",
         quote(grid.name(j)), column.percents, nonzero);
  }
}

}  // namespace lprisk::table
