#include <algorithm>

#include <lprisk/apps/reader/cells/layout.hpp>

namespace lprisk::reader {
namespace {

constexpr auto missing_bits = std::bit_cast<std::uint64_t>(missing_cell);

bool is_na(double cell) {
  return std::bit_cast<std::uint64_t>(cell) == std::bit_cast<std::uint64_t>(na_cell);
}

void refuse_duplicate_names(const Grid& grid) {
  std::unordered_map<std::string, std::size_t> seen;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    // Series pasted side by side each have a column of dates, which are joined on later.
    const Column& column = grid.columns[j];
    const bool dates = is_word(column.name, Word::date) || parse_date(grid.text(0, j));
    if (column.excluded || column.missing == grid.rows() || dates) continue;
    if (const auto [first, is_new] = seen.emplace(grid.name(j), j); !is_new) {
      fail("duplicate name: columns {} and {} are both {}; rename one, or pass --exclude {}",
           first->second + 1, j + 1, quote(grid.name(j)), j + 1);
    }
  }
}

/// "table 2 ("Annual returns")", if the file has several.
void remark_on_table(Log& log, const TableStart& start, std::size_t number, const Record* next) {
  if (number == 1 && next == nullptr) return;
  const std::string title =
      start.titles.empty() ? "" : " (" + quote(start.titles.back().text) + ")";
  log.remarks.insert(log.remarks.begin(), fmt::format("table {}{}", number, title));
  if (number > 1) return;
  log.warn("read only the first table; another starts at line {}, and --table N picks one",
           next->line);
}

void apply_flags(Grid& grid, const Format& format, const std::vector<std::string>& codes) {
  if (!codes.empty()) {
    grid.log.remark("{} read as missing in {}", clean(list(codes)),
                    counted(mark_missing(grid, codes), "cell"));
  }
  if (format.transpose) transpose(grid);
  for (const std::string& name : format.exclude) {
    if (const auto j = find_column(grid, name)) {
      grid.columns[*j].excluded = true;
    } else {
      grid.other_exclusions.push_back(name);
    }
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

std::string Grid::spelling(std::size_t i, std::size_t j) const {
  return is_na(at(i, j)) ? "NA" : label(i, j);
}

std::string Grid::asset_name(std::size_t i, std::size_t j) const {
  std::string asset = spelling(i, j);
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

Grid read_grid(Records& records, const Format& format) {
  if (format.table == 0) fail("--table is 0, but tables are counted from 1");
  const char delimiter = choose_delimiter(records, format);
  std::vector<std::string> codes = format.missing;
  for (std::size_t number = 1;; ++number) {
    Grid grid;
    const auto start = read_table_start(records, delimiter, format, grid.log);
    if (!start && number == 1) fail("there are no rows of numbers");
    if (!start)
      fail("--table is {}, but the file has {}", format.table, counted(number - 1, "table"));
    const bool wanted = number == format.table;
    read_table_body(records, *start, delimiter, wanted ? format : Format{.decimal = format.decimal},
                    grid);
    // Kenneth French's files declare their codes in the title of the first table.
    const auto declares = [](const Record& title) {
      return title.text.find("-99.99") != title.text.npos;
    };
    if (number == 1 && std::ranges::any_of(start->titles, declares)) {
      codes.insert(codes.end(), {"-99.99", "-999"});
    }
    if (!wanted) continue;

    if (grid.rows() == 0) fail("there are no rows of numbers");
    remark_on_table(grid.log, *start, number, records.peek());
    apply_flags(grid, format, codes);
    refuse_duplicate_names(grid);
    return grid;
  }
}

}  // namespace lprisk::reader
