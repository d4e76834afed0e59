// Users' text, and the wording of messages.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include <lprisk/theory/errors.hpp>

namespace lprisk::reader {

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> message, Args&&... args) {
  throw InvalidInput(fmt::format(message, std::forward<Args>(args)...));
}

/// What a reading has to tell: clauses for the line that says what was understood, and warnings.
struct Log {
  std::vector<std::string> remarks;
  std::vector<std::string> warnings;

  template <class... Args>
  void remark(fmt::format_string<Args...> message, Args&&... args) {
    remarks.push_back(fmt::format(message, std::forward<Args>(args)...));
  }
  template <class... Args>
  void warn(fmt::format_string<Args...> message, Args&&... args) {
    warnings.push_back(fmt::format(message, std::forward<Args>(args)...));
  }
};

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_padding(char c) { return c == ' ' || c == '\t'; }
/// Counts every byte outside ASCII.
constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || static_cast<unsigned char>(c) > 127;
}

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_padding(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_padding(text.back())) text.remove_suffix(1);
  return text;
}

[[nodiscard]] bool is_utf8(std::string_view bytes);

/// Trimmed UTF-8. Bytes that are not UTF-8 are read as Windows-1252. Control characters and unusual
/// spaces become plain spaces, invisible marks go, and so do single quotes round a number and the
/// apostrophe of csv_cell().
[[nodiscard]] std::string clean(std::string_view bytes);

/// clean(), in lower case. Covers Latin, Greek and Cyrillic letters.
[[nodiscard]] std::string fold(std::string_view bytes);

/// For a message: cleaned, cut short if long, and in quotation marks.
[[nodiscard]] std::string quote(std::string_view bytes);

/// "a, b, c and 4 more".
[[nodiscard]] std::string list(const std::vector<std::string>& items, std::size_t most = 6);

/// In single quotes, if a shell needs them.
[[nodiscard]] std::string shell_word(std::string_view text);

/// "--flag a,b", ready for a shell. Too many values to print give "--flag with their names".
[[nodiscard]] std::string advice(std::string_view flag, const std::vector<std::string>& values);

/// "1 row", "2 rows".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

}  // namespace lprisk::reader
