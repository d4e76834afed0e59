// Dates and times that are written as one number.
#include <cmath>

#include <lprisk/apps/reader/cells/values.hpp>

namespace lprisk::reader {
namespace {

Date from_unix_microseconds(std::int64_t count) {
  const std::chrono::sys_time<std::chrono::microseconds> time{std::chrono::microseconds(count)};
  const auto midnight = std::chrono::floor<std::chrono::days>(time);
  Date date = date_of(midnight);
  date.time.nanoseconds = std::chrono::nanoseconds(time - midnight).count();
  return date;
}

/// From 1927 to 2099.
std::optional<Date> from_serial(double days) {
  constexpr double serial_of_1970 = 25'569;
  if (!(days >= 10'000 && days < 73'000)) return std::nullopt;
  return from_unix_microseconds(1'000'000 * std::llround((days - serial_of_1970) * 86'400));
}

/// From 1973 to 2096, so that the size of the number gives its unit.
std::optional<Date> from_unix_time(double count) {
  for (const double a_second : {1.0, 1e3, 1e6, 1e9}) {
    if (count >= 1e8 * a_second && count < 4e9 * a_second) {
      return from_unix_microseconds(std::llround(count * (1e6 / a_second)));
    }
  }
  return std::nullopt;
}

/// `a_year` is 1 for YYYY, 100 for YYYYMM and 10,000 for YYYYMMDD.
std::optional<Date> from_digits(double number, int a_year) {
  if (!(number >= 1600.0 * a_year && number < 2200.0 * a_year) || number != std::floor(number)) {
    return std::nullopt;
  }
  const int yyyymmdd = static_cast<int>(number) * (10'000 / a_year);
  const Date date{yyyymmdd / 10'000, yyyymmdd / 100 % 100, yyyymmdd % 100};
  const bool complete = (a_year < 100 || date.month != 0) && (a_year < 10'000 || date.day != 0);
  return complete && date.valid() ? std::optional(date) : std::nullopt;
}

std::optional<Date> from_digits_with_time(double number) {
  if (number < 1e12) number *= 100;
  auto date = from_digits(std::floor(number / 1e6), 10'000);
  const auto time = decode_time(std::fmod(number, 1e6));
  if (!date || !time) return std::nullopt;
  date->time = *time;
  return date;
}

std::optional<Date> from_month_point_year(double number) {
  const double month = std::floor(number);
  const double year = 1e4 * (number - month);
  if (month < 1 || month > 12 || std::abs(year - std::round(year)) > 1e-6) return std::nullopt;
  return from_digits(100 * std::round(year) + month, 100);
}

}  // namespace

std::optional<Date> decode_date(double number, DateCode code) {
  switch (code) {
    case DateCode::yyyymmdd:
      return from_digits(number, 10'000);
    case DateCode::yyyymmddhhmm:
      return from_digits_with_time(number);
    case DateCode::yyyymm:
      return from_digits(number, 100);
    case DateCode::month_point_year:
      return from_month_point_year(number);
    case DateCode::year:
      return from_digits(number, 1);
    case DateCode::spreadsheet_serial:
      return from_serial(number);
    case DateCode::unix_time:
      return from_unix_time(number);
  }
  return std::nullopt;
}

bool lists_years(const std::vector<std::string>& names) {
  int run = 0;
  double last = 0;
  for (std::size_t j = 0; j < names.size() && run < 4; ++j) {
    const double year =
        names[j].size() == 4 ? parse_number(names[j], '.').value_or(Number{}).value : 0;
    run = std::abs(year - std::exchange(last, year)) == 1 && from_digits(year, 1) ? run + 1 : 0;
  }
  return run == 4;
}

std::optional<TimeOfDay> decode_time(double hhmmss) {
  if (!(hhmmss >= 0 && hhmmss < 240'000) || hhmmss != std::floor(hhmmss)) return std::nullopt;
  const auto digits = static_cast<std::int64_t>(hhmmss);
  const std::int64_t minutes = digits / 100 % 100;
  const std::int64_t seconds = digits % 100;
  if (minutes > 59 || seconds > 59) return std::nullopt;
  return TimeOfDay{.nanoseconds =
                       (digits / 10'000 * 3600 + minutes * 60 + seconds) * 1'000'000'000};
}

}  // namespace lprisk::reader
