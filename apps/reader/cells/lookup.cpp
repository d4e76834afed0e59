// Finds the name or the column that a user means.
#include <algorithm>
#include <charconv>
#include <numeric>

#include <lprisk/apps/reader/cells/grid.hpp>

namespace lprisk::reader {
namespace {

/// Edits, swaps of neighbours included, between the beginnings of two names.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  constexpr std::size_t compared = 48;
  a = a.substr(0, compared);
  b = b.substr(0, compared);
  std::vector<std::size_t> row(b.size() + 1), above(row), two_above(row);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::vector<std::string> names_of(const Grid& grid) {
  std::vector<std::string> names(grid.width());
  for (std::size_t j = 0; j < grid.width(); ++j) names[j] = grid.name(j);
  return names;
}

}  // namespace

NameIndex::NameIndex(const std::vector<std::string>& names) : names_(names) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    exact_.emplace(names[i], i);
    const auto [entry, is_new] = folded_.emplace(fold(names[i]), i);
    if (!is_new) entry->second.reset();
  }
}

std::optional<std::size_t> NameIndex::find(std::string_view wanted) const {
  if (const auto match = exact_.find(trim(wanted)); match != exact_.end()) return match->second;
  const auto match = folded_.find(fold(wanted));
  return match == folded_.end() ? std::nullopt : match->second;
}

std::size_t NameIndex::require(std::string_view wanted, std::string_view context) const {
  if (const auto place = find(wanted)) return *place;
  reject(wanted, context);
}

void NameIndex::reject(std::string_view wanted, std::string_view context) const {
  const std::string folded = fold(wanted);
  if (folded_.contains(folded)) {
    fail("{}: several names differ from {} only in case; give one exactly", context, quote(wanted));
  }
  std::string_view nearest;
  std::size_t least = std::string::npos;
  for (const std::string& name : names_) {
    // AAPL is near "AAPL Adj Close", however many edits lie between them.
    const std::string candidate = fold(name);
    const bool within = folded.size() >= 3 && candidate.find(folded) != candidate.npos;
    if (const std::size_t distance = within ? 1 : edit_distance(folded, candidate);
        distance < least) {
      least = distance;
      nearest = name;
    }
  }
  fail("{}: nothing is named {}; the nearest name is {} (of {})", context, quote(wanted),
       quote(nearest), list(names_, 12));
}

std::size_t find_name(const std::vector<std::string>& names, std::string_view wanted,
                      std::string_view flag) {
  return NameIndex(names).require(wanted, flag);
}

std::optional<std::size_t> find_column(const Grid& grid, std::string_view wanted) {
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (grid.columns[j].name == wanted && grid.columns[j].missing < grid.rows()) return j;
  }
  if (const auto j = NameIndex(names_of(grid)).find(wanted)) return j;
  wanted = trim(wanted);
  std::size_t number = 0;
  const char* end = wanted.data() + wanted.size();
  const bool whole = std::from_chars(wanted.data(), end, number).ptr == end;
  return whole && number >= 1 && number <= grid.width() ? std::optional(number - 1) : std::nullopt;
}

std::size_t find_column(const Grid& grid, std::string_view wanted, std::string_view flag) {
  if (const auto j = find_column(grid, wanted)) return *j;
  if (std::ranges::all_of(trim(wanted), is_digit)) {
    fail("{} is {}, but the columns are numbered from 1 to {}", flag, clean(wanted), grid.width());
  }
  if (!grid.has_header) {
    fail("{} is {}, but the file has no header; give a number from 1 to {}", flag, quote(wanted),
         grid.width());
  }
  NameIndex(names_of(grid)).reject(wanted, flag);
}

}  // namespace lprisk::reader
