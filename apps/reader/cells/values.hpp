// Numbers, dates and time stamps as people write them. Nothing here depends on the locale.
#pragma once

#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

#include <fast_float/fast_float.h>

#include <lprisk/apps/reader/bytes/text.hpp>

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
    // Both operands are exact, so the quotient is correctly rounded (Clinger, 1990). Doing this
    // here, inline, reads a table a fifth faster than calling fast_float for it.
    const double size = static_cast<double>(static_cast<std::int64_t>(mantissa)) / powers[decimals];
    value = negative ? -size : size;
    return next;
  }
  const fast_float::parse_options options(fast_float::chars_format::general, decimal_mark);
  const auto [stop, error] = fast_float::from_chars_advanced(first, last, value, options);
  return error == std::errc{} && std::isfinite(value) ? stop : nullptr;
}

struct TimeOfDay {
  std::int64_t nanoseconds = 0;
  int zone_minutes = 0;  ///< east of Greenwich
};

struct Date {
  int year = 0;
  int month = 0;  ///< 0 if only the year is given
  int day = 0;    ///< 0 if only the year or the month is given
  TimeOfDay time = {};

  [[nodiscard]] bool valid() const;
  /// Days since 1970, by the date as it is written.
  [[nodiscard]] int day_number() const;
  /// Seconds and nanoseconds since 1970, for putting dates in order.
  [[nodiscard]] std::pair<std::int64_t, std::int64_t> instant() const;
  /// YYYYMMDD of the first and the last day that the date covers; every month runs to 31.
  [[nodiscard]] int first_day() const;
  [[nodiscard]] int last_day() const;
  /// ISO 8601, with the time unless it is midnight.
  [[nodiscard]] std::string iso() const;
};

[[nodiscard]] Date date_of(std::chrono::sys_days day);

struct WrittenDate {
  /// If `either_order`, the first number is in `day` and the second in `month`, valid or not.
  Date date;
  bool either_order = false;
  bool dotted = false;  ///< 01.02.2024, which nobody writes month first
  bool short_year = false;

  [[nodiscard]] Date month_first() const;
};

/// Whether `text` has the form 2024-03-31, which is common enough for a fast path.
[[nodiscard]] bool has_iso_form(std::string_view text);

[[nodiscard]] std::optional<WrittenDate> parse_date(std::string_view text);
[[nodiscard]] std::optional<TimeOfDay> parse_time(std::string_view text);

/// The ways in which a date is written as one number.
enum class DateCode {
  yyyymmdd,
  yyyymmddhhmm,  ///< with or without seconds
  yyyymm,
  month_point_year,  ///< 01.2024
  year,
  spreadsheet_serial,
  unix_time,  ///< in any unit from seconds to nanoseconds
};

[[nodiscard]] std::optional<Date> decode_date(double number, DateCode code);
[[nodiscard]] std::optional<TimeOfDay> decode_time(double hhmmss);

/// Whether five names in a row are one year after another.
[[nodiscard]] bool lists_years(const std::vector<std::string>& names);

}  // namespace lprisk::reader
