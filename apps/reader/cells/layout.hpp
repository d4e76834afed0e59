// How a file lays its table out: the delimiter, the decimal mark, the titles and the header.
#pragma once

#include <set>
#include <span>

#include <lprisk/apps/reader/cells/grid.hpp>
#include <lprisk/apps/reader/cells/values.hpp>
#include <lprisk/apps/reader/cells/vocabulary.hpp>

namespace lprisk::reader {

/// The delimiter of a table with one column.
inline constexpr char no_delimiter = '\n';

/// Walks through the cells of one record.
class Cells {
 public:
  Cells(const Record& record, char delimiter);

  [[nodiscard]] bool done() const { return done_; }

  /// Without quotes or padding. Valid until the next call.
  std::string_view next();

  /// The fast path: takes the next cell only if it is a bare number.
  bool next_plain(char decimal_mark, double& value) {
    const char* stop = scan_plain(next_, end_, decimal_mark, value);
    if (stop == nullptr || (stop != end_ && *stop != delimiter_)) return false;
    step_past(stop);
    return true;
  }

 private:
  [[nodiscard]] bool is_delimiter(char c) const {
    return c == delimiter_ || (delimiter_ == ' ' && c == '\t');
  }
  void skip_padding() {
    while (next_ != end_ && (*next_ == ' ' || (*next_ == '\t' && delimiter_ != '\t'))) ++next_;
  }
  void step_past(const char* stop) {
    done_ = stop == end_;
    next_ = done_ ? stop : stop + 1;
    skip_padding();
    if (delimiter_ == ' ') done_ = next_ == end_;
  }
  [[nodiscard]] const char* end_of_cell(const char* from) const;

  const char* next_;
  const char* end_;
  char delimiter_;
  bool done_ = false;
  std::string unquoted_;
};

enum class CellKind { empty, missing, number, date, text };

/// A record, looked at closely. Only the rows around a table's edges get this slow treatment.
struct Row {
  enum class Kind {
    blank,    ///< nothing but delimiters, a ruled line or a code fence
    comment,  ///< starts with #, which is not in `cells`
    words,    ///< a title, a header or a footer
    data,     ///< has a number or a date, or missing values and at most one label
  };

  Row(const Record& record, char delimiter);

  [[nodiscard]] CellKind kind_at(std::size_t j) const {
    return j < kinds.size() ? kinds[j] : CellKind::empty;
  }
  [[nodiscard]] std::string_view at(std::size_t j) const {
    return j < cells.size() ? std::string_view(cells[j]) : std::string_view();
  }
  /// Whether the first filled cell is text.
  [[nodiscard]] bool labelled() const { return kind_at(first) == CellKind::text; }
  [[nodiscard]] std::set<std::string_view> distinct_cells() const;
  /// As in "Date, Close, Close", where another row must tell the columns apart.
  [[nodiscard]] bool repeats_field() const;

  const Record* record;
  Kind kind = Kind::blank;
  std::vector<std::string> cells;
  std::vector<CellKind> kinds;
  std::size_t filled = 0;  ///< cells that are not empty
  std::size_t first = 0;   ///< the first of them
  std::size_t extent = 0;  ///< one past the last of them
};

/// Obeys and drops Excel's "sep=;" line. Otherwise takes the delimiter that puts the most digits of
/// the first lines into numbers and dates, unless only another fits both the header and the rows.
[[nodiscard]] char choose_delimiter(Records& records, const Format& format);

inline constexpr char undecided_mark = '\n';

/// '.' or ',': as `given`, or by a vote of the cells that only one of them can explain. Undecided
/// if no number has either. If all are like 1,234, the delimiter decides or the user is asked.
[[nodiscard]] char choose_decimal_mark(DecimalMark given, std::span<const Row> rows, char delimiter,
                                       Log& log);

struct Header {
  std::vector<std::string> names;
  /// The rows that gave them, the main one first. Empty if there is no header.
  std::vector<const Row*> rows;
  /// How many of the last rows of words are in truth data, with gaps or faults.
  std::size_t data_rows = 0;
  /// Whether the main row could be faulty data, under a header taken for a title.
  bool doubtful = false;
};

/// The commonest number of cells in a row, less the columns at the end that are always empty.
[[nodiscard]] std::size_t usual_width(std::span<const Row> data);

/// Whether `row` has the shape of a header for a table of this width.
[[nodiscard]] bool could_name(const Row& row, std::size_t width, char delimiter);

/// The header among the rows of words that stand together just above `data`.
[[nodiscard]] Header header_above(std::span<const Row> words, std::span<const Row> data,
                                  char delimiter);

/// Joins a row of fields and a row of tickers, in either order, into names such as "SPY Close".
/// Where each ticker has only dates and one field, the ticker alone is the name.
[[nodiscard]] Header join_quote_rows(std::span<const Row> words);

/// The header that statistical offices put above the details of each series: its corner is empty,
/// and rows labelled "unit", "last update" and so on follow.
[[nodiscard]] Header header_above_details(std::span<const Row> words);

/// Whether the first row of `data` holds names, though some are numbers: tickers such as 7203, or
/// pandas's 0, 1, 2. Throws if it may or may not.
[[nodiscard]] bool starts_with_names(std::span<const Row> data);

struct TableStart {
  /// One for each column; empty where a column has none.
  std::vector<std::string> names;
  /// The cells of the row that gave the names. Empty if there is no header.
  std::vector<std::string> header;
  /// The lines above the data that gave no names, blank ones apart.
  std::vector<Record> titles;
  /// The first rows of data, of which there is at least one. They are still to be read.
  std::vector<Row> sample;
  /// Whether most rows begin with text.
  bool labelled = false;
};

/// Drops the records above the first row of data. Returns nothing if no such row is left.
[[nodiscard]] std::optional<TableStart> read_table_start(Records& records, char delimiter,
                                                         const Format& format, Log& log);

/// Fills `grid`. Leaves `records` at the end of the file, or at the start of the next table.
void read_table_body(Records& records, const TableStart& start, char delimiter,
                     const Format& format, Grid& grid);

}  // namespace lprisk::reader
