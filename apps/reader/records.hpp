// Cuts text into records, and records into cells. Only the records looked ahead at are in memory.
#pragma once

#include <deque>
#include <string>

#include <lprisk/apps/reader/input.hpp>
#include <lprisk/apps/reader/number.hpp>

namespace lprisk::reader {

/// A line, or several if a quoted cell holds line ends.
struct Record {
  std::string text;
  std::size_t line = 0;
};

class Records {
 public:
  explicit Records(const Source& source) : input_(source) {}

  /// Null past the end. A record stays valid until it is dropped.
  const Record* peek(std::size_t ahead = 0);
  void drop(std::size_t count = 1);

  /// From here on, takes off quotes that enclose a whole record.
  void unwrap();

  [[nodiscard]] std::size_t file_size() const { return input_.size(); }

 private:
  bool read_record();
  bool append_line(Record& record);
  bool refill();

  Input input_;
  std::string piece_;
  std::size_t position_ = 0;
  /// The next CR and LF in the piece. Remembering them keeps the search linear.
  std::size_t next_return_ = 0;
  std::size_t next_feed_ = 0;
  std::size_t lines_ = 0;
  std::deque<Record> ahead_;
  std::size_t bytes_ahead_ = 0;
  bool wrapped_ = false;
};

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
  bool take_quoted();

  const char* next_;
  const char* end_;
  char delimiter_;
  bool done_ = false;
  std::string unquoted_;
};

}  // namespace lprisk::reader
