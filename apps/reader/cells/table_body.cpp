// Reads the rows of a table, and finds where it ends.
#include <algorithm>
#include <memory>
#include <utility>

#include <sys/mman.h>

#include <lprisk/apps/reader/cells/layout.hpp>

namespace lprisk::reader {
namespace {

/// Lines of one sort, for a note.
struct Tally {
  std::size_t count = 0;
  std::string first;

  void add(const Record& record) {
    if (count++ == 0) first = fmt::format("line {} ({})", record.line, quote(record.text));
  }
  [[nodiscard]] std::string text() const {
    return count == 1 ? first : fmt::format("{} and {} more", first, count - 1);
  }
};

/// Saves page faults, which are over a tenth of the reading time. It is only advice, and may be
/// ignored.
void ask_for_huge_pages([[maybe_unused]] std::vector<double>& cells) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  void* start = cells.data();
  std::size_t bytes = cells.capacity() * sizeof(double);
  if (std::align(huge_page, huge_page, start, bytes) != nullptr) {
    madvise(start, bytes - bytes % huge_page, MADV_HUGEPAGE);
  }
#endif
}

class BodyReader {
 public:
  BodyReader(Records& records, const TableStart& start, char delimiter, const Format& format,
             Grid& grid)
      : records_(records),
        start_(start),
        delimiter_(delimiter),
        mark_(choose_decimal_mark(format.decimal, start.sample, delimiter, grid.log)),
        grid_(grid),
        filter_(grid, format.where),
        row_(start.names.size()) {
    for (const Record& title : start.titles) skipped_.add(title);
    if (format.where.empty()) reserve();
  }

  void read() {
    while (const Record* record = records_.peek()) {
      if (!read_if_ordinary(*record) && !read_unusual(Row(*record, delimiter_))) break;
    }
    filter_.finish(grid_);
    Log& log = grid_.log;
    if (!grid_.has_header) log.remark("no header");
    if (mark_ == ',') log.remark("decimal comma");
    if (skipped_.count > 0) log.remark("skipped {}", skipped_.text());
    grid_.has_blank_rows = gaps_ > 0;
    if (gaps_ > 0) log.remark("skipped blank rows in {}", counted(gaps_, "place"));
    if (totals_.count > 0) log.remark("skipped the totals on {}", totals_.text());
    if (short_.count > 0) log.warn("too few cells on {}; the rest count as missing", short_.text());
  }

 private:
  /// A cell that is not a bare number.
  struct Oddity {
    std::size_t column;
    std::size_t Column::*count;
  };

  /// Room that is never used costs no memory, whereas growing copies the table.
  void reserve() {
    std::size_t bytes = 0;
    for (const Row& row : start_.sample)
      bytes += std::max(row.record->text.size(), row_.size()) + 1;
    const std::size_t rows = records_.file_size() * start_.sample.size() / bytes;
    grid_.cells.reserve(std::min((rows + rows / 4) * row_.size(), max_cells / 2));
    ask_for_huge_pages(grid_.cells);
  }

  double parse_cell(std::string_view cell, std::size_t j, const Record& record) {
    if (has_iso_form(cell)) {
      oddities_.push_back({j, &Column::texts});
      return grid_.store_text(cell);
    }
    if (mark_ == undecided_mark && cell.find_first_of(".,") != cell.npos && is_number(cell)) {
      const Row row(record, delimiter_);
      mark_ = choose_decimal_mark(DecimalMark::detect, {&row, 1}, delimiter_, grid_.log);
    }
    if (const auto number = parse_number(cell, mark_ == ',' ? ',' : '.')) {
      if (number->percent && number->value != 0) oddities_.push_back({j, &Column::percents});
      has_number_ = true;
      return number->value;
    }
    const std::string text = clean(cell);
    const bool missing = text.empty() || means_missing(text);
    has_total_word_ |= !missing && is_letter(text.front()) && is_word(text, Word::total);
    oddities_.push_back({j, missing ? &Column::missing : &Column::texts});
    if (missing) return text == "NA" ? na_cell : missing_cell;
    return grid_.store_text(text);
  }

  /// Fills row_. Returns the number of cells, not counting empty ones past the table's width.
  std::size_t parse(const Record& record) {
    oddities_.clear();
    has_number_ = has_total_word_ = false;
    Cells cells(record, delimiter_);
    const char plain_mark = mark_ == delimiter_ ? undecided_mark : mark_;
    std::size_t count = 0;
    for (; count < row_.size() && !cells.done(); ++count) {
      if (cells.next_plain(plain_mark, row_[count])) {
        has_number_ = true;
      } else {
        row_[count] = parse_cell(cells.next(), count, record);
      }
    }
    for (std::size_t j = count; !cells.done(); ++j) {
      if (!cells.next().empty()) count = j + 1;
    }
    return count;
  }

  void keep(const Record& record) {
    if (grid_.cells.size() + row_.size() > max_cells) {
      fail("line {}: the table is past the limit of {} cells", record.line, max_cells);
    }
    grid_.cells.insert(grid_.cells.end(), row_.begin(), row_.end());
    grid_.lines.push_back(static_cast<std::uint32_t>(record.line));
    if (filter_.keep_last_row(grid_)) {
      for (const Oddity& oddity : oddities_) ++(grid_.columns[oddity.column].*oddity.count);
    }
    has_rows_ = true;
    records_.drop();
    gaps_ += std::exchange(after_blank_, false);
  }

  /// The fast path: a full row with numbers, in which no word hints at a footer.
  bool read_if_ordinary(const Record& record) {
    if (parse(record) != row_.size() || !has_number_ || has_total_word_) return false;
    const char start = record.text[record.text.find_first_not_of(" \"")];
    const bool starts_well = is_digit(start) || !std::isnan(row_.front());
    if (!starts_well && (after_blank_ || !start_.labelled || start == '#')) return false;
    keep(record);
    return true;
  }

  void read_as_data(const Record& record) {
    const std::size_t count = parse(record);
    const std::size_t width = row_.size();
    if (count < width && !has_number_ && !start_.labelled) {
      fail("line {}: {} stands among the rows of numbers; remove it, or start it with #",
           record.line, quote(record.text));
    }
    // Spreadsheets may leave off empty cells at the end. Among spaces, any cell may be the lost
    // one.
    if (count > width || (count < width && (delimiter_ == ' ' || 2 * count < width))) {
      fail("line {} ({}) has {}, but the table has {}{}", record.line, quote(record.text),
           counted(count, "cell"), counted(width, "column"),
           count > width && delimiter_ == ','
               ? "; put quotes round cells that hold commas, or pass --delimiter"
               : "");
    }
    if (count < width) short_.add(record);
    for (std::size_t j = count; j < width; ++j) row_[j] = parse_cell({}, j, record);
    keep(record);
  }

  /// Whether some figure in row_ is near the sum of its column.
  [[nodiscard]] bool sums_up() const {
    for (std::size_t j = 0; j < row_.size(); ++j) {
      double sum = 0;
      for (std::size_t i = 0; i < grid_.rows(); ++i) {
        if (!std::isnan(grid_.at(i, j))) sum += grid_.at(i, j);
      }
      if (std::abs(sum - row_[j]) < 0.01 * std::abs(sum)) return true;
    }
    return false;
  }

  /// Total is also the name of a company, so in a column of labels the figures must add up.
  bool is_total(const Row& row) {
    constexpr int most_sums = 8;
    if (row.kind != Row::Kind::data || !has_rows_) return false;
    for (std::size_t j = 0; j < row.extent; ++j) {
      if (row.kinds[j] != CellKind::text || !starts_with_word(row.at(j), Word::total)) continue;
      const CellKind top = start_.sample.front().kind_at(j);
      const bool has_texts =
          top == CellKind::text || (j < row_.size() && grid_.columns[j].texts > 0);
      if (!has_texts || top == CellKind::date) return top != CellKind::empty || j == row.first;
      const Record* next = records_.peek(1);
      const bool last = next == nullptr || Row(*next, delimiter_).kind != Row::Kind::data;
      return last && grid_.rows() > 1 && is_word(row.at(j), Word::total) &&
             ++sums_tried_ <= most_sums && parse(*row.record) == row_.size() && sums_up();
    }
    return false;
  }

  /// Whether a row has the look of the table's own rows.
  [[nodiscard]] bool belongs(const Row& row) const {
    return row.kind == Row::Kind::data && (start_.labelled || !row.labelled()) &&
           (!after_blank_ || 2 * row.cells.size() > row_.size());
  }

  /// Returns false where the table ends.
  bool read_unusual(const Row& row) {
    if (row.kind == Row::Kind::blank) {
      after_blank_ = true;
    } else if (row.kind == Row::Kind::comment || (row.cells == start_.header && !after_blank_)) {
      skipped_.add(*row.record);
    } else if (is_total(row)) {
      totals_.add(*row.record);
    } else if (belongs(row) || !has_rows_ || row.record->line < resumes_at_ || !ends_at(row)) {
      read_as_data(*row.record);
      return true;
    } else {
      return false;
    }
    records_.drop();
    return true;
  }

  /// A row that does not belong may start another table, or a footer, which is dropped here.
  /// Otherwise it is data, and any fault in it is reported with its place.
  bool ends_at(const Row& row) {
    const bool narrow =
        delimiter_ == ' ' ? row.filled != row_.size() : 2 * row.filled <= row_.size();
    if (!after_blank_ && !narrow && !starts_with_word(row.at(row.first), Word::remark))
      return false;
    std::optional<Row> words;
    std::size_t ahead = 0;
    for (; const Record* record = records_.peek(ahead); ++ahead) {
      Row next(*record, delimiter_);
      if (next.kind == Row::Kind::words && (!words || next.filled >= words->filled)) {
        words = std::move(next);
      } else if (next.kind == Row::Kind::data) {
        const bool named = words && (after_blank_ || words->record != row.record) &&
                           could_name(*words, next.extent, delimiter_);
        if (named && (!next.labelled() || start_.labelled || next.extent > 2)) return true;
        if (belongs(next)) {
          resumes_at_ = record->line;
          return false;
        }
      }
    }
    for (; ahead > 0; --ahead, records_.drop()) {
      const Record& record = *records_.peek();
      if (Row(record, delimiter_).kind != Row::Kind::blank) skipped_.add(record);
    }
    return true;
  }

  Records& records_;
  const TableStart& start_;
  char delimiter_;
  char mark_;
  Grid& grid_;
  RowFilter filter_;
  std::vector<double> row_;
  std::vector<Oddity> oddities_;
  bool has_rows_ = false;
  bool has_number_ = false;
  bool has_total_word_ = false;
  bool after_blank_ = false;
  /// Runs of blank rows between rows of data.
  std::size_t gaps_ = 0;
  /// The line at which the rows are known to go on.
  std::size_t resumes_at_ = 0;
  int sums_tried_ = 0;
  Tally skipped_;
  Tally totals_;
  Tally short_;
};

}  // namespace

void read_table_body(Records& records, const TableStart& start, char delimiter,
                     const Format& format, Grid& grid) {
  for (const std::string& name : start.names) grid.columns.push_back({.name = name});
  grid.has_header = !start.header.empty();
  BodyReader(records, start, delimiter, format, grid).read();
}

}  // namespace lprisk::reader
