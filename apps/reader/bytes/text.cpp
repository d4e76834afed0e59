#include <algorithm>
#include <iterator>

#include <boost/locale/utf.hpp>

#include <lprisk/apps/reader/bytes/text.hpp>
#include <lprisk/apps/reader/reader.hpp>

namespace lprisk::reader {
namespace {

using Utf8 = boost::locale::utf::utf_traits<char>;
using boost::locale::utf::code_point;

/// Takes one UTF-8 character from the front of `bytes`, if one is there.
std::optional<code_point> take_utf8(std::string_view& bytes) {
  const char* next = bytes.data();
  const code_point c = Utf8::decode(next, bytes.data() + bytes.size());
  if (c == boost::locale::utf::illegal || c == boost::locale::utf::incomplete) return std::nullopt;
  bytes.remove_prefix(static_cast<std::size_t>(next - bytes.data()));
  return c;
}

code_point take_character(std::string_view& bytes) {
  const code_point byte = static_cast<unsigned char>(bytes.front());
  if (const auto c = byte < 0x80 ? std::nullopt : take_utf8(bytes)) return *c;
  // Windows-1252 differs from Unicode's first 256 characters only from 0x80 to 0x9F.
  constexpr std::u16string_view windows = u"€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
  bytes.remove_prefix(1);
  return byte >= 0x80 && byte < 0xA0 ? windows[byte - 0x80] : byte;
}

constexpr bool within(code_point c, code_point low, code_point high) {
  return c >= low && c <= high;
}

bool shows_as_space(code_point c) {
  return c < 0x20 || within(c, 0x7F, 0xA0) || within(c, 0x2000, 0x200A) ||
         within(c, 0x2028, 0x2029) || c == 0x202F || c == 0x3000;
}

/// Zero-width spaces, marks of direction and byte order, and the two characters that XML forbids.
bool is_invisible(code_point c) {
  return c == 0x200B || within(c, 0x200E, 0x200F) || within(c, 0x202A, 0x202E) ||
         within(c, 0x2066, 0x2069) || c == 0xFEFF || within(c, 0xFFFE, 0xFFFF);
}

code_point lower(code_point c) {
  if (within(c, 'A', 'Z') || (within(c, 0xC0, 0xDE) && c != 0xD7) || within(c, 0x391, 0x3A9) ||
      within(c, 0x410, 0x42F)) {
    return c + 0x20;
  }
  if (within(c, 0x400, 0x40F)) return c + 0x50;
  if (within(c, 0x100, 0x137) || within(c, 0x14A, 0x177)) return c | 1U;
  if (within(c, 0x139, 0x148) || within(c, 0x179, 0x17E)) return c + c % 2;
  return c;
}

/// Looks past apostrophes, so that adding one and removing one undo each other.
bool starts_formula(std::string_view text) {
  const auto first = text.find_first_not_of("' ");
  return first != text.npos && std::string_view("=+-@\t\r").find(text[first]) != text.npos;
}

}  // namespace

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    if (!take_utf8(bytes)) return false;
  }
  return true;
}

std::string clean(std::string_view bytes) {
  std::string decoded;
  if (!std::ranges::all_of(bytes, [](char c) { return c >= ' ' && c <= '~'; })) {
    while (!bytes.empty()) {
      const code_point c = take_character(bytes);
      if (!is_invisible(c)) Utf8::encode(shows_as_space(c) ? ' ' : c, std::back_inserter(decoded));
    }
    bytes = decoded;
  }
  bytes = trim(bytes);
  if (!bytes.starts_with('\'')) return std::string(bytes);
  if (bytes.size() > 2 && bytes.ends_with('\'') && is_digit(bytes[bytes.size() - 2]) &&
      !is_letter(bytes[1])) {
    bytes = trim(bytes.substr(1, bytes.size() - 2));
  } else if (starts_formula(bytes)) {
    bytes = trim(bytes.substr(1));
  }
  return std::string(bytes);
}

std::string fold(std::string_view bytes) {
  const std::string text = clean(bytes);
  std::string folded;
  for (std::string_view rest = text; !rest.empty();) {
    Utf8::encode(lower(take_character(rest)), std::back_inserter(folded));
  }
  return folded;
}

std::string quote(std::string_view bytes) {
  constexpr int most_characters = 60;
  const std::string text = clean(bytes);
  std::string_view rest = text;
  for (int i = 0; i < most_characters && !rest.empty(); ++i) take_character(rest);
  return '"' + text.substr(0, text.size() - rest.size()) + (rest.empty() ? "\"" : "...\"");
}

std::string list(const std::vector<std::string>& items, std::size_t most) {
  std::string joined;
  for (std::size_t i = 0; i < std::min(most, items.size()); ++i) {
    if (i > 0) joined += ", ";
    joined += items[i];
  }
  return items.size() > most ? fmt::format("{} and {} more", joined, items.size() - most) : joined;
}

std::string shell_word(std::string_view text) {
  const bool bare = std::ranges::all_of(text, [](char c) {
    return is_letter(c) || is_digit(c) || std::string_view(",.:/=_+-").find(c) != std::string::npos;
  });
  std::string word;
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return bare ? word : '\'' + word + '\'';
}

std::string advice(std::string_view flag, const std::vector<std::string>& values) {
  std::string joined;
  for (const std::string& value : values) {
    if (!joined.empty()) joined += ',';
    joined += value.find(',') == value.npos ? value : '"' + value + '"';
  }
  if (joined.size() > 300) return fmt::format("{} with their names", flag);
  return fmt::format("{}{}{}", flag, joined.starts_with("--") ? '=' : ' ', shell_word(joined));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string csv_cell(std::string_view text) {
  std::string cell = starts_formula(text) ? "'" : "";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  const bool bare = cell.find_first_of("\",;|\t\r\n") == cell.npos && trim(cell) == cell &&
                    !cell.starts_with('#') && !cell.starts_with('`');
  return bare ? cell : '"' + cell + '"';
}

}  // namespace lprisk::reader
