// Cuts a record into cells, and tells rows of data from rows of words.
#include <algorithm>

#include <lprisk/apps/reader/cells/layout.hpp>

namespace lprisk::reader {
namespace {

CellKind classify(std::string_view cell) {
  if (cell.empty()) return CellKind::empty;
  if (is_number(cell)) return CellKind::number;
  if (means_missing(cell)) return CellKind::missing;
  return parse_date(cell) || parse_time(cell) ? CellKind::date : CellKind::text;
}

bool is_decoration(std::string_view line) {
  const bool ruled = line.find("---") != line.npos || line.find("===") != line.npos;
  return line.starts_with("```") || (ruled && line.find_first_not_of("-=+:|,; \t") == line.npos);
}

/// Spreadsheets' errors, such as #N/A and #DIV/0!, are cells, and so is a column named #.
bool is_comment(std::string_view line, std::string_view first_cell, char delimiter) {
  return line.starts_with('#') && !means_missing(first_cell) && !first_cell.ends_with('!') &&
         !first_cell.ends_with('?') && (first_cell != "#" || delimiter == ' ') &&
         !(first_cell.size() > 1 && is_digit(first_cell[1]));
}

}  // namespace

Cells::Cells(const Record& record, char delimiter)
    : next_(record.text.data()), end_(next_ + record.text.size()), delimiter_(delimiter) {
  // An Excel that expects semicolons pads the lines of a file of commas with them.
  while (delimiter == ',' && end_ != next_ && end_[-1] == ';') --end_;
  skip_padding();
}

const char* Cells::end_of_cell(const char* from) const {
  return std::find_if(from, end_, [this](char c) { return is_delimiter(c); });
}

std::string_view Cells::next() {
  // Quotes count only if they enclose the whole cell.
  if (const char* close = next_ + unquote({next_, end_}, unquoted_); close != next_) {
    if (const char* stop = end_of_cell(close); trim({close, stop}).empty()) {
      step_past(stop);
      return trim(unquoted_);
    }
  }
  const char* start = next_;
  const char* stop = end_of_cell(start);
  // Among spaces, a time of day stays with its date.
  if (delimiter_ == ' ' && end_ - stop > 5 && is_digit(*start) && is_digit(stop[1]) &&
      (stop[2] == ':' || stop[3] == ':')) {
    stop = end_of_cell(stop + 1);
  }
  step_past(stop);
  return trim({start, stop});
}

Row::Row(const Record& source, char delimiter) : record(&source) {
  const std::string_view line = trim(source.text);
  if (is_decoration(line)) return;
  for (Cells walk(source, delimiter); !walk.done();) {
    if (cells.size() == max_columns) {
      fail("line {} is past the limit of {} columns", source.line, max_columns);
    }
    cells.push_back(clean(walk.next()));
  }
  const bool comment = is_comment(line, cells.front(), delimiter);
  if (comment) {
    cells.front() = trim(at(0).substr(1));
    if (delimiter == ' ' && cells.front().empty()) cells.erase(cells.begin());
  }
  for (const std::string& cell : cells) {
    kinds.push_back(classify(cell));
    if (cell.empty()) continue;
    extent = kinds.size();
    if (filled++ == 0) first = extent - 1;
  }
  const auto has = [&](CellKind wanted) { return std::ranges::count(kinds, wanted) > 0; };
  if (comment) {
    kind = Kind::comment;
  } else if (filled == 0) {
    // pandas writes a missing value in a single column as "".
    kind = line == "\"\"" && delimiter == no_delimiter ? Kind::data : Kind::blank;
  } else {
    const bool has_values =
        has(CellKind::number) || has(CellKind::date) ||
        (has(CellKind::missing) && std::ranges::count(kinds, CellKind::text) <= 1);
    kind = has_values && !is_word(at(first), Word::date) ? Kind::data : Kind::words;
  }
}

std::set<std::string_view> Row::distinct_cells() const {
  std::set<std::string_view> distinct(cells.begin(), cells.end());
  distinct.erase("");
  return distinct;
}

bool Row::repeats_field() const {
  std::set<std::string_view> seen;
  return std::ranges::any_of(cells, [&](const std::string& cell) {
    return !cell.empty() && !seen.insert(cell).second && field_named(cell);
  });
}

}  // namespace lprisk::reader
