#include <algorithm>
#include <bit>
#include <unordered_map>

#include <lprisk/apps/reader/body.hpp>
#include <lprisk/apps/reader/dialect.hpp>
#include <lprisk/apps/reader/grid.hpp>
#include <lprisk/apps/reader/limits.hpp>
#include <lprisk/apps/reader/vocabulary.hpp>

namespace lprisk::reader {
namespace {

constexpr auto missing_bits = std::bit_cast<std::uint64_t>(missing_cell);

bool is_na(double cell) {
  return std::bit_cast<std::uint64_t>(cell) == std::bit_cast<std::uint64_t>(na_cell);
}

void refuse_duplicate_names(const Grid& grid) {
  std::unordered_map<std::string, std::size_t> seen;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    // Series pasted side by side each have a column of dates, which are compared later.
    if (grid.columns[j].missing == grid.rows() || is_word(grid.columns[j].name, Word::date))
      continue;
    if (const auto [first, is_new] = seen.emplace(grid.name(j), j); !is_new) {
      fail("duplicate name: columns {} and {} are both {}; rename or remove one", first->second + 1,
           j + 1, quote(grid.name(j)));
    }
  }
}

/// "table 2 ("Annual returns")", if the file has several.
void remark_on_table(Grid& grid, const Head& head, std::size_t number, const Record* next) {
  if (number == 1 && next == nullptr) return;
  const std::string title = head.titles.empty() ? "" : " (" + quote(head.titles.back().text) + ")";
  grid.remarks.insert(grid.remarks.begin(), fmt::format("table {}{}", number, title));
  if (number == 1) {
    grid.warnings.push_back(
        fmt::format("read only the first table; another starts at line {}, and --table N picks one",
                    next->line));
  }
}

}  // namespace

double Grid::store_text(std::string_view cleaned) {
  if (texts.size() > max_text_bytes) {
    fail("the table is past the limit of {} GiB of text", max_text_bytes >> 30);
  }
  const std::uint64_t payload = texts.size() + 1;
  texts.append(cleaned).push_back('\0');
  return std::bit_cast<double>(missing_bits | payload);
}

std::string_view Grid::text(std::size_t i, std::size_t j) const {
  if (!std::isnan(at(i, j)) || is_na(at(i, j))) return {};
  const std::uint64_t payload = std::bit_cast<std::uint64_t>(at(i, j)) ^ missing_bits;
  return payload == 0 ? std::string_view() : texts.c_str() + payload - 1;
}

std::string Grid::label(std::size_t i, std::size_t j) const {
  return std::isnan(at(i, j)) ? std::string(text(i, j)) : fmt::format("{}", at(i, j) + 0.0);
}

std::string Grid::asset_name(std::size_t i, std::size_t j) const {
  std::string asset = is_na(at(i, j)) ? "NA" : label(i, j);
  if (asset.empty()) fail("{}: the asset's name is missing", place(i, j));
  return asset;
}

std::string Grid::name(std::size_t j) const {
  return columns[j].name.empty() ? fmt::format("column {}", j + 1) : columns[j].name;
}

std::string Grid::place(std::size_t i, std::size_t j) const {
  const std::string& own = columns[j].name;
  return fmt::format("line {}, column {}{}", lines[i], j + 1,
                     own.empty() ? "" : " (" + quote(own) + ")");
}

Grid read_grid(const Source& source, const Format& format) {
  if (format.table == 0) fail("--table is 0, but tables are counted from 1");
  Records records(source);
  const char delimiter = choose_delimiter(records, format);
  bool missing_codes = false;
  for (std::size_t number = 1;; ++number) {
    Grid grid;
    const auto head = read_head(records, delimiter, format, grid.warnings);
    if (!head && number == 1) fail("there are no rows of numbers");
    if (!head)
      fail("--table is {}, but the file has {}", format.table, counted(number - 1, "table"));
    read_body(records, *head, delimiter, format.decimal, grid);
    missing_codes |= std::ranges::any_of(head->titles, [](const Record& title) {
      return title.text.find("-99.99") != title.text.npos;
    });
    if (number < format.table) continue;

    if (grid.rows() == 0) fail("there are no rows of numbers");
    remark_on_table(grid, *head, number, records.peek());
    if (!head->names_are_utf8) grid.remarks.emplace_back("names read as Windows-1252");
    grid.declares_missing_codes = missing_codes;
    refuse_duplicate_names(grid);
    return grid;
  }
}

}  // namespace lprisk::reader
