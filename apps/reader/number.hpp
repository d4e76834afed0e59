// Numbers as people write them. Nothing here depends on the locale.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

#include <lprisk/apps/reader/text.hpp>

namespace lprisk::reader {

struct Number {
  double value;  ///< finite, and already divided by 100 if `percent`
  bool percent;
};

/// Allows thousands separators, currency and percent signs, and accountants' negatives.
/// `decimal_mark` is '.' or ','.
[[nodiscard]] std::optional<Number> parse_number(std::string_view cell, char decimal_mark);

/// With either decimal mark.
[[nodiscard]] inline bool is_number(std::string_view cell) {
  return parse_number(cell, '.') || parse_number(cell, ',');
}

/// Reads a bare finite number that starts at `first`, correctly rounded. Returns its end, or null.
inline const char* scan_plain(const char* first, const char* last, char decimal_mark,
                              double& value) {
  static constexpr std::array powers = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                        1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const bool negative = first != last && *first == '-';
  const char* next = first + negative;
  std::uint64_t mantissa = 0;
  const auto take_digits = [&] {
    const char* start = next;
    for (; next != last && is_digit(*next); ++next) {
      mantissa = 10 * mantissa + static_cast<std::uint64_t>(*next - '0');
    }
    return static_cast<std::size_t>(next - start);
  };
  const std::size_t whole = take_digits();
  if (whole == 0) return nullptr;
  std::size_t decimals = 0;
  if (next != last && *next == decimal_mark) {
    ++next;
    decimals = take_digits();
  }
  if (whole + decimals < powers.size() && (next == last || (*next != 'e' && *next != 'E'))) {
    // Both operands are exact, so the quotient is correctly rounded (Clinger, 1990).
    const double size = static_cast<double>(static_cast<std::int64_t>(mantissa)) / powers[decimals];
    value = negative ? -size : size;
    return next;
  }
  if (decimal_mark != '.') return nullptr;
  const auto [stop, error] = std::from_chars(first, last, value);
  return error == std::errc{} ? stop : nullptr;
}

}  // namespace lprisk::reader
