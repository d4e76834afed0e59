// Cuts text into records.
#include <algorithm>

#include <lprisk/apps/reader/bytes/records.hpp>

namespace lprisk::reader {
namespace {

constexpr std::string_view any_delimiter = ",;|\t";

/// Whether a quoted cell is open at the end of the record, given whether one was open at `from`.
/// The delimiter is not known yet, so any of the usual ones may stand around the cell.
bool ends_in_quotes(const Record& record, std::size_t from, bool open) {
  const std::string& text = record.text;
  bool spans_lines = open;
  for (std::size_t i = text.find('"', from); i != text.npos; i = text.find('"', i + 1)) {
    if (!open) {
      const std::size_t before = i == 0 ? text.npos : text.find_last_not_of(' ', i - 1);
      open = before == text.npos || any_delimiter.find(text[before]) != text.npos;
    } else if (text[i + 1] == '"') {
      ++i;
    } else {
      // Two stray quotes would swallow the rows between them.
      const char after = text[i + 1];
      if (spans_lines && after != '\0' && after != ' ' && any_delimiter.find(after) == text.npos) {
        fail("line {}: a quotation mark opens a cell and is not closed", record.line);
      }
      open = spans_lines = false;
    }
  }
  return open;
}

void take_off_quotes(Record& record) {
  std::string inside;
  const std::string_view line = trim(record.text);
  if (unquote(line, inside) == line.size()) record.text = std::move(inside);
}

bool is_ascii(std::string_view text) {
  unsigned char bits = 0;
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  return bits < 0x80;
}

/// Western words have an accent here and there. Other scripts fill words with bytes above 127, or
/// use those that Windows-1252 leaves all but idle.
bool looks_garbled(std::string_view text) {
  int run = 0;
  for (const char c : text) {
    run = static_cast<unsigned char>(c) > 127 && c != '\xA0' ? run + 1 : 0;
    if (run == 3) return true;
  }
  return text.find_first_of("\x81\x83\x8D\x8F\x90\x9D") != text.npos;
}

}  // namespace

std::size_t unquote(std::string_view text, std::string& inside) {
  inside.clear();
  for (std::size_t i = 1; i < text.size() && text.front() == '"'; ++i) {
    if (text[i] == '"' && (++i == text.size() || text[i] != '"')) return i;
    inside += text[i];
  }
  return 0;
}

Records::Records(const Source& source, Encoding encoding, std::size_t skip)
    : input_(source, std::move(encoding)) {
  for (Record line; lines_ < skip; line.text.clear()) {
    if (!append_line(line))
      fail("--skip is {}, but the file has {}", skip, counted(lines_, "line"));
  }
}

void Records::unwrap() {
  wrapped_ = true;
  bytes_ahead_ = 0;
  for (Record& record : ahead_) {
    take_off_quotes(record);
    bytes_ahead_ += record.text.size();
  }
}

const Record* Records::peek(std::size_t ahead) {
  while (ahead_.size() <= ahead) {
    if (ahead_.size() > max_lookahead_lines || bytes_ahead_ > max_lookahead_bytes) {
      fail("line {}: no row of numbers follows within the limit of {} lines or {} MiB",
           ahead_.front().line, max_lookahead_lines, max_lookahead_bytes >> 20);
    }
    if (!read_record()) return nullptr;
  }
  return &ahead_[ahead];
}

void Records::drop(std::size_t count) {
  for (; count > 0; --count) {
    bytes_ahead_ -= ahead_.front().text.size();
    ahead_.pop_front();
  }
}

bool Records::read_record() {
  Record record{.text = {}, .line = lines_ + 1};
  if (!append_line(record)) return false;
  // Files joined end to end have a byte-order mark on later lines too.
  if (record.text.starts_with("\xEF\xBB\xBF")) record.text.erase(0, 3);
  if (record.text == "\x1A") record.text.clear();  // the end-of-file mark of DOS
  for (bool open = !record.text.starts_with("# ") && ends_in_quotes(record, 0, false); open;) {
    record.text += '\n';
    const std::size_t from = record.text.size();
    if (!append_line(record)) {
      fail("line {}: a quotation mark opens a cell and is not closed", record.line);
    }
    open = ends_in_quotes(record, from, true);
  }
  if (wrapped_) take_off_quotes(record);
  if (garbled_line_ == 0 && !is_ascii(record.text) && !is_utf8(record.text)) {
    has_legacy_bytes_ = true;
    if (looks_garbled(record.text)) garbled_line_ = record.line;
  }
  bytes_ahead_ += record.text.size();
  ahead_.push_back(std::move(record));
  return true;
}

/// Makes sure that a byte is at hand, unless the input has ended.
bool Records::refill() {
  if (position_ < piece_.size()) return true;
  piece_.clear();
  position_ = 0;
  const bool more = input_.append_to(piece_);
  next_return_ = piece_.find('\r');
  next_feed_ = piece_.find('\n');
  return more;
}

bool Records::append_line(Record& record) {
  if (!refill()) return false;
  if (++lines_ > max_lines) fail("the file is past the limit of {} lines", max_lines);
  do {
    if (next_return_ < position_) next_return_ = piece_.find('\r', position_);
    if (next_feed_ < position_) next_feed_ = piece_.find('\n', position_);
    const std::size_t stop = std::min({next_return_, next_feed_, piece_.size()});
    record.text.append(piece_, position_, stop - position_);
    position_ = stop;
    if (record.text.size() > max_line_bytes) {
      fail("line {} is longer than the limit of {} MiB, or has a quotation mark that is not closed",
           record.line, max_line_bytes >> 20);
    }
  } while (position_ == piece_.size() && refill());
  if (position_ < piece_.size() && piece_[position_++] == '\r' && refill() &&
      piece_[position_] == '\n') {
    ++position_;
  }
  return true;
}

}  // namespace lprisk::reader
