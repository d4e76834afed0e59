// The file that --limits names. Its layout is fixed, so no row is ever taken for a total or a note.
#include <lprisk/apps/reader/cells/layout.hpp>
#include <lprisk/apps/reader/series/sample.hpp>

namespace lprisk::reader {
namespace {

constexpr std::size_t first_asset = 3;

/// Drops the titles above the header, and returns the header's delimiter.
char find_limits_header(Records& records) {
  for (; const Record* record = records.peek(); records.drop()) {
    for (const char delimiter : {',', ';', '\t', ' '}) {
      const Row row(*record, delimiter);
      if (is_word(row.at(1), Word::low) && is_word(row.at(2), Word::high)) return delimiter;
    }
  }
  fail("a file of limits needs a header of name,low,high and then the assets' names");
}

Limit read_limit(const Row& row, const Row& header, char mark,
                 const std::vector<std::string>& assets, const NameIndex& index) {
  const std::size_t line = row.record->line;
  if (row.extent > header.extent) {
    fail("line {} has {} cells, but the header has {}", line, row.extent, header.extent);
  }
  Limit limit{row.cells[0].empty() ? fmt::format("line {}", line) : row.cells[0], -HUGE_VAL,
              HUGE_VAL, std::vector<double>(assets.size())};
  for (std::size_t j = 1; j < row.extent; ++j) {
    const std::string& cell = row.cells[j];
    const bool unbounded = j < first_asset && is_infinity(cell) && (cell[0] == '-') == (j == 1);
    if (cell.empty() || unbounded || means_missing(cell)) continue;
    const std::string place =
        fmt::format("line {}, column {} ({})", line, j + 1, quote(header.at(j)));
    const auto number = parse_number(cell, mark);
    if (!number) fail("{}: {} is not a number; correct it, or leave it empty", place, quote(cell));
    if (j < first_asset) {
      (j == 1 ? limit.low : limit.high) = number->value;
    } else if (number->value != 0) {
      const auto k = index.find(header.at(j));
      if (!k) index.reject(header.at(j), place + " limits an asset that is not in the data");
      if (limit.coefficients[*k] != 0) fail("{}: an earlier column names this asset too", place);
      limit.coefficients[*k] = number->value;
    }
  }
  const std::string place = fmt::format("line {} ({})", line, quote(limit.name));
  if (std::isinf(limit.low) && std::isinf(limit.high)) fail("{} has neither low nor high", place);
  if (limit.low > limit.high) fail("{} has its low above its high", place);
  if (std::ranges::all_of(limit.coefficients, [](double c) { return c == 0; })) {
    fail("{} has no coefficient; write 1 under each asset that it limits", place);
  }
  return limit;
}

std::vector<Limit> read_rows(Records& records, const std::vector<std::string>& assets,
                             DecimalMark decimal, Log& log) {
  const char delimiter = find_limits_header(records);
  const Row header(*records.peek(), delimiter);
  std::vector<Row> rows;
  for (std::size_t i = 1; const Record* record = records.peek(i); ++i) {
    Row row(*record, delimiter);
    const bool comment =
        row.kind == Row::Kind::comment && !is_number(row.at(1)) && !is_number(row.at(2));
    if (row.filled > 0 && !comment) rows.push_back(std::move(row));
  }
  if (rows.empty()) fail("there are no limits below the header");
  const char mark = choose_decimal_mark(decimal, rows, delimiter, log) == ',' ? ',' : '.';
  const NameIndex index(assets);
  std::vector<Limit> limits;
  limits.reserve(rows.size());
  for (const Row& row : rows) limits.push_back(read_limit(row, header, mark, assets, index));
  return limits;
}

}  // namespace

Limits read_limits(const Source& source, const std::vector<std::string>& assets,
                   const Format& format) {
  return under_name(display_name(source), [&] {
    Records records(source, {format.encoding, true}, format.skip);
    Log log;
    Limits limits{read_rows(records, assets, format.decimal, log), {}};
    limits.notes = make_notes(display_name(source), log, counted(limits.rows.size(), "limit"));
    return limits;
  });
}

}  // namespace lprisk::reader
