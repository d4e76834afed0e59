#include <algorithm>
#include <charconv>

#include <lprisk/apps/reader/columns.hpp>
#include <lprisk/apps/reader/names.hpp>
#include <lprisk/apps/reader/number.hpp>
#include <lprisk/apps/reader/vocabulary.hpp>

namespace lprisk::reader {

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

}  // namespace lprisk::reader
