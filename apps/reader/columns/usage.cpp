// What is said of a column that is used but faulty, or that is left out.
#include <algorithm>

#include <lprisk/apps/reader/columns/columns.hpp>

namespace lprisk::reader {
namespace {

/// Whether a user could be surprised that the numbers of column j are left out.
bool may_be_missed(const Grid& grid, Role role, std::size_t j) {
  const std::string& name = grid.columns[j].name;
  if (role == Role::number) return true;
  if (role == Role::quote || grid.columns[j].texts > 0 || is_word(name, Word::date)) return false;
  if (role == Role::date) return date_code(grid, j) >= DateCode::month_point_year;
  // pandas's index may have been sorted or thinned.
  const bool unnamed = grid.has_header && (name.empty() || name.starts_with("Unnamed: "));
  return !unnamed && !is_word(name, Word::period) && !is_row_count(grid, j);
}

}  // namespace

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
    fail("{}: {} is not a {}number; correct it, or if it marks a missing value pass {}",
         grid.place(i, j), quote(text), is_infinity(text) ? "finite " : "",
         advice("--missing", {std::string(text)}));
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

void note_unused(Grid& grid, const Roles& roles, const Columns& used, std::string_view flag,
                 std::vector<std::string> names) {
  std::vector<bool> is_used(grid.width());
  for (const std::size_t j : used) is_used[j] = true;
  std::vector<std::string> others, numbers, texts, empty;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    const Role role = roles[j];
    if (is_used[j] || role == Role::excluded) continue;
    const char* kind = role == Role::date ? " (dates)" : role >= Role::quote ? "" : " (index)";
    if (role == Role::text) {
      texts.push_back(quote(grid.name(j)));
    } else if (role == Role::empty) {
      if (!grid.columns[j].name.empty()) empty.push_back(quote(grid.name(j)));
    } else if (may_be_missed(grid, role, j)) {
      numbers.push_back(quote(grid.name(j)) + kind);
      names.push_back(grid.name(j));
    } else {
      others.push_back(grid.name(j) + kind);
    }
  }
  if (!others.empty()) grid.log.remark("left out {}", list(others));
  if (!numbers.empty()) {
    // A long form has one column of figures, so another can only take its place.
    if (flag == "--value-column") names.resize(1);
    grid.log.warn("left out the numbers under {}; to use them, pass {}", list(numbers),
                  advice(flag, names));
  }
  if (!texts.empty()) grid.log.warn("left out for holding text: {}", list(texts));
  if (!empty.empty()) grid.log.warn("left out for having no values: {}", list(empty));
}

}  // namespace lprisk::reader
