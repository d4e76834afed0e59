// Dates and time stamps as people write them.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace lprisk::reader {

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

}  // namespace lprisk::reader
