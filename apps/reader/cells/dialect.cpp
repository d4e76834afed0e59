// Detects the delimiter and the decimal mark.
#include <algorithm>
#include <map>
#include <set>

#include <lprisk/apps/reader/cells/layout.hpp>

namespace lprisk::reader {
namespace {

/// The first records: enough to hold some dozens with many digits.
std::vector<const Record*> opening_records(Records& records) {
  constexpr std::size_t enough_records = 60;
  constexpr std::size_t enough_bytes = std::size_t{64} << 10;
  std::vector<const Record*> opening;
  std::size_t numeric = 0;
  std::size_t bytes = 0;
  while (numeric < enough_records && opening.size() < max_lookahead_lines / 2 &&
         (bytes < enough_bytes || opening.size() < 4 || numeric == 0)) {
    const Record* record = records.peek(opening.size());
    if (record == nullptr) break;
    opening.push_back(record);
    const auto digits = static_cast<std::size_t>(std::ranges::count_if(record->text, is_digit));
    if (digits * 10 > record->text.size() && !record->text.starts_with('#')) ++numeric;
    bytes += record->text.size();
  }
  return opening;
}

/// What one delimiter makes of the first records.
struct Trial {
  std::size_t digits = 0;  ///< in numbers and dates, in rows of one length
  bool fits = false;       ///< whether the header has that length too
  bool one_name = false;   ///< whether a single name stands above the first numbers
  /// The words of each row that has one number after them, as Week 1,38 has if split at the space.
  std::vector<std::string> labels;
};

/// Whether a row that was split at spaces shows that they lie within the cells of another
/// delimiter.
bool has_other_delimiter(const Row& row) {
  const bool has_quotes = row.record->text.find('"') != std::string::npos;
  for (std::size_t j = 0; j < row.cells.size(); ++j) {
    const std::string& cell = row.cells[j];
    if (cell.ends_with(',') ||
        (!has_quotes && row.kinds[j] == CellKind::text && cell.find_first_of(",;|") != cell.npos))
      return true;
  }
  return false;
}

Trial try_delimiter(const std::vector<const Record*>& opening, char delimiter) {
  constexpr std::size_t enough_bytes = 4096;
  Trial trial;
  std::map<std::size_t, std::size_t> digits_by_length;
  std::size_t header_length = 0;
  bool header_in_doubt = false;
  for (const Record* record : opening) {
    const Record start{record->text.substr(0, enough_bytes), record->line};
    const Row row(start, delimiter);
    const bool in_doubt = delimiter == ' ' && has_other_delimiter(row);
    if (row.kind == Row::Kind::words && digits_by_length.empty()) {
      trial.one_name = row.cells.size() == 1;
      std::tie(header_length, header_in_doubt) = std::pair(row.cells.size(), in_doubt);
    }
    const bool divided = row.cells.size() > 1;
    if (row.kind != Row::Kind::data || in_doubt || divided == (delimiter == no_delimiter)) continue;
    const auto texts = std::ranges::count(row.kinds, CellKind::text);
    std::size_t digits = 0;
    for (std::size_t j = 0; j < row.cells.size(); ++j) {
      if (row.kinds[j] == CellKind::number || (row.kinds[j] == CellKind::date && divided)) {
        digits += static_cast<std::size_t>(std::ranges::count_if(row.cells[j], is_digit));
      }
    }
    const std::size_t length = record->text.size() > enough_bytes ? 0 : row.cells.size();
    if ((digits_by_length[length] += digits) > trial.digits) {
      trial.digits = digits_by_length[length];
      trial.fits = length > 1 && length == header_length && !(header_in_doubt && texts > 0);
    }
    if (texts + 1 == std::ssize(row.cells) && row.cells.back().find(',') != std::string::npos) {
      trial.labels.push_back(start.text.substr(0, start.text.rfind(' ')));
    }
  }
  return trial;
}

/// Nothing if no delimiter brings out a number.
std::optional<char> best_delimiter(const std::vector<const Record*>& opening) {
  char best = no_delimiter;
  Trial best_trial;
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    // Spaces split at tabs too, and find the odd number in a title, so they must beat tabs well.
    const std::size_t margin = delimiter == ' ' && best == '\t' ? best_trial.digits / 2 : 0;
    Trial trial = try_delimiter(opening, delimiter);
    if (trial.digits > best_trial.digits + margin && (trial.fits || !best_trial.fits)) {
      best = delimiter;
      best_trial = std::move(trial);
    }
  }
  const std::vector<std::string>& labels = best_trial.labels;
  if (best == ' ' && !best_trial.fits && 2 * labels.size() > opening.size() &&
      2 * std::set(labels.begin(), labels.end()).size() <= labels.size()) {
    fail(
        "lines such as {} may be split at the comma or at the space; pass --delimiter comma or "
        "--delimiter space",
        quote(opening[opening.size() / 2]->text));
  }
  // Lines such as 12,5 or 1 200 hold one number or two. The header tells.
  const std::size_t whole_lines = try_delimiter(opening, no_delimiter).digits;
  if (whole_lines + best_trial.digits == 0) return std::nullopt;
  const bool one_column =
      whole_lines > best_trial.digits || (whole_lines == best_trial.digits && best_trial.one_name);
  return one_column ? no_delimiter : best;
}

/// Whether some column has numbers such as 1.200 beside numbers such as 950.
bool straddles_a_thousand(std::span<const Row> rows) {
  std::set<std::size_t> above, below;
  for (const Row& row : rows) {
    for (std::size_t j = 0; j < row.extent; ++j) {
      const std::string& cell = row.cells[j];
      if (row.kinds[j] != CellKind::number) continue;
      if (cell.size() == 5 && cell[1] == '.') above.insert(j);
      if (cell.size() == 3 && std::ranges::all_of(cell, is_digit)) below.insert(j);
    }
  }
  return std::ranges::any_of(above, [&](std::size_t j) { return below.contains(j); });
}

}  // namespace

char choose_delimiter(Records& records, const Format& format) {
  if (const Record* first = records.peek()) {
    std::string line = first->text;
    std::erase(line, '"');
    if (line.size() >= 5 && line.size() < 64 && fold(line.substr(0, 4)) == "sep=" &&
        line.find_first_not_of(line[4], 4) == line.npos) {
      records.drop();
      return format.delimiter.value_or(line[4]);
    }
  }
  if (format.delimiter) return *format.delimiter;
  const auto opening = opening_records(records);
  if (const auto delimiter = best_delimiter(opening)) return *delimiter;
  // A spreadsheet that held each line in one cell has put quotes round it.
  records.unwrap();
  return best_delimiter(opening).value_or(no_delimiter);
}

char choose_decimal_mark(DecimalMark given, std::span<const Row> rows, char delimiter, Log& log) {
  if (given != DecimalMark::detect) return given == DecimalMark::point ? '.' : ',';
  std::size_t points = 0;
  std::size_t commas = 0;
  std::string_view doubtful;
  std::size_t doubtful_line = 0;
  for (const Row& row : rows) {
    for (const std::string& cell : row.cells) {
      if (cell.find_first_of(".,") == cell.npos) continue;
      if (&cell == row.cells.data() && cell.size() == 7 && parse_date(cell)) continue;  // 01.2024
      const bool with_point = parse_number(cell, '.').has_value();
      const bool with_comma = parse_number(cell, ',').has_value();
      points += with_point && !with_comma;
      commas += with_comma && !with_point;
      if (with_point && with_comma && (doubtful.empty() || cell.find(',') != cell.npos) &&
          doubtful.find(',') == cell.npos) {
        doubtful = cell;
        doubtful_line = row.record->line;
        // In a single column, only a program that puts commas between cells has cause to quote.
        if (delimiter == no_delimiter && row.record->text.starts_with('"')) delimiter = ',';
      }
    }
  }
  if (points + commas > 0) return commas > points ? ',' : '.';
  if (doubtful.empty()) return undecided_mark;

  const bool has_comma = doubtful.find(',') != doubtful.npos;
  if (delimiter == ';' || (delimiter != ',' && (has_comma || straddles_a_thousand(rows)))) {
    fail(
        "line {}: {} may have a decimal mark or a thousands separator, and no other number settles "
        "it; pass --decimal point or --decimal comma",
        doubtful_line, quote(doubtful));
  }
  if (has_comma || delimiter != ',') {
    log.warn("line {}: read {} as {}; if the decimal mark is a comma, pass --decimal comma",
             doubtful_line, quote(doubtful), parse_number(doubtful, '.').value_or(Number{}).value);
  }
  return '.';
}

}  // namespace lprisk::reader
