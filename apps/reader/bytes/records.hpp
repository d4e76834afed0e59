// Stage 1: from a file's bytes to its lines. Only the lines looked ahead at are in memory.
#pragma once

#include <cstdio>
#include <deque>
#include <memory>

#include <lprisk/apps/reader/bytes/text.hpp>
#include <lprisk/apps/reader/reader.hpp>

namespace lprisk::reader {

// What the reader refuses to go past. docs/input-files.md lists the same figures.
inline constexpr std::size_t max_line_bytes = std::size_t{16} << 20;
inline constexpr std::size_t max_lines = 1'000'000'000;
inline constexpr std::size_t max_columns = 100'000;
inline constexpr std::size_t max_cells = 250'000'000;
/// Of all the cells that are not numbers.
inline constexpr std::size_t max_text_bytes = std::size_t{2} << 30;
/// Of the titles above a table, or the notes below it.
inline constexpr std::size_t max_lookahead_lines = 10'000;
inline constexpr std::size_t max_lookahead_bytes = 8 * max_line_bytes;

/// What --encoding says. A byte-order mark overrules it.
struct Encoding {
  std::string name;
  /// For a file that only goes with the data, and that lprisk itself may have written.
  bool unless_utf8 = false;
};

/// The text of a source, a piece at a time. Known encodings are turned into UTF-8.
class Input {
 public:
  /// Refuses a file that is not text, and says what to do with it.
  Input(const Source& source, Encoding encoding);

  /// Appends the next piece. Returns false at the end.
  bool append_to(std::string& text);

  /// In bytes; 0 if it is not known.
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  void open(const std::string& path);
  void read_piece();
  void decode_to(std::string& text);

  std::shared_ptr<std::FILE> file_;
  std::string_view memory_;
  std::string pending_;
  std::size_t size_ = 0;
  std::string encoding_;
  std::shared_ptr<void> decoder_;
  std::ptrdiff_t decoded_lines_ = 0;
};

/// A line, or several if a quoted cell holds line ends.
struct Record {
  std::string text;
  std::size_t line = 0;
};

/// Copies out what the quotes at the start of `text` enclose. Returns the length read, or 0.
std::size_t unquote(std::string_view text, std::string& inside);

class Records {
 public:
  /// Passes over the first `skip` lines, whatever they hold.
  Records(const Source& source, Encoding encoding, std::size_t skip);

  /// Null past the end. A record stays valid until it is dropped.
  const Record* peek(std::size_t ahead = 0);
  void drop(std::size_t count = 1);

  /// From here on, takes off quotes that enclose a whole record.
  void unwrap();

  [[nodiscard]] std::size_t file_size() const { return input_.size(); }
  /// Whether bytes that are not UTF-8 have been met, and left for clean() to read as Windows-1252.
  [[nodiscard]] bool has_legacy_bytes() const { return has_legacy_bytes_; }
  /// The first line that Windows-1252 seems to garble, or 0.
  [[nodiscard]] std::size_t garbled_line() const { return garbled_line_; }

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
  bool has_legacy_bytes_ = false;
  std::size_t garbled_line_ = 0;
};

}  // namespace lprisk::reader
