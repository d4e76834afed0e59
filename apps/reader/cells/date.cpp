// Dates and times that are written out.
#include <algorithm>
#include <array>
#include <chrono>

#include <lprisk/apps/reader/cells/values.hpp>
#include <lprisk/apps/reader/cells/vocabulary.hpp>

namespace lprisk::reader {
namespace {

constexpr std::int64_t billion = 1'000'000'000;
constexpr std::int64_t seconds_a_day = 86'400;
constexpr std::size_t longest_date = 64;

std::chrono::year_month_day civil(const Date& date) {
  return std::chrono::year(date.year) / std::max(date.month, 1) / std::max(date.day, 1);
}

struct Digits {
  int value = 0;
  int length = 0;
};

/// Takes up to nine digits from the front.
Digits take_digits(std::string_view& text) {
  Digits digits;
  for (; !text.empty() && is_digit(text.front()) && digits.length < 9; text.remove_prefix(1)) {
    digits = {10 * digits.value + (text.front() - '0'), digits.length + 1};
  }
  return digits;
}

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text = trim(text.substr(prefix.size()));
  return true;
}

/// The numbers and the words of a date, without its time.
struct DateParts {
  std::array<Digits, 3> numbers;
  std::size_t count = 0;
  int named_month = 0;
  bool quarter = false;
  bool dotted = false;
};

std::optional<DateParts> split_date(std::string_view text) {
  DateParts parts;
  while (!text.empty()) {
    if (is_digit(text.front())) {
      if (parts.count == parts.numbers.size()) return std::nullopt;
      parts.numbers[parts.count++] = take_digits(text);
    } else if (is_letter(text.front())) {
      const std::string_view letters(text.begin(), std::ranges::find_if_not(text, is_letter));
      text.remove_prefix(letters.size());
      const std::string word = fold(letters);
      if (word == "q") {
        parts.quarter = true;
      } else if (const auto month = parse_month(word); month && parts.named_month == 0) {
        parts.named_month = *month;
      } else if (!is_word(word, Word::filler)) {
        return std::nullopt;
      }
    } else if (std::string_view(" -/.,'").find(text.front()) != text.npos) {
      parts.dotted |= text.front() == '.';
      text.remove_prefix(1);
    } else {
      return std::nullopt;
    }
  }
  return parts;
}

std::optional<WrittenDate> assemble(const DateParts& parts) {
  if (parts.count == 0) return std::nullopt;
  auto [year, first, second] = parts.numbers;
  if (parts.count == 1 && year.length == 8 && parts.named_month == 0) {
    const auto date = decode_date(year.value, DateCode::yyyymmdd);
    return date ? std::optional(WrittenDate{*date}) : std::nullopt;
  }
  const bool year_last = year.length != 4;
  if (year_last && parts.count >= 2) std::swap(year, first);
  if (year_last && parts.count == 3) std::swap(year, second);
  if (year.length != 4 && year.length != 2) return std::nullopt;
  if (parts.count >= 2 && (first.length > 2 || first.value == 0)) return std::nullopt;
  if (parts.count == 3 && (second.length > 2 || second.value == 0)) return std::nullopt;

  WrittenDate written{.date = {.year = year.value}, .short_year = year.length == 2};
  Date& date = written.date;
  if (written.short_year) date.year += year.value < 50 ? 2000 : 1900;
  if (parts.named_month != 0 && parts.count < 3) {
    date.month = parts.named_month;
    date.day = first.value;
  } else if (parts.named_month == 0 && parts.count == 2 && !written.short_year) {
    date.month = parts.quarter ? 3 * first.value : first.value;
  } else if (parts.named_month == 0 && parts.count == 3 && !parts.quarter) {
    date.month = year_last ? second.value : first.value;
    date.day = year_last ? first.value : second.value;
    written.either_order = year_last;
    written.dotted = parts.dotted;
  } else {
    return std::nullopt;
  }
  return date.valid() || written.month_first().valid() ? std::optional(written) : std::nullopt;
}

/// 20240331T160500, or with a space for the T.
std::optional<Date> parse_compact_stamp(std::string_view text) {
  const Digits day = take_digits(text);
  if (day.length != 8 || !(take(text, "T") || take(text, " "))) return std::nullopt;
  const Digits time = take_digits(text);
  if ((time.length != 4 && time.length != 6) || !(text.empty() || text == "Z")) return std::nullopt;
  return decode_date(day.value * (time.length == 4 ? 1e4 : 1e6) + time.value,
                     DateCode::yyyymmddhhmm);
}

/// The Monday of an ISO week such as 2024-W05. Week 1 is the one with 4 January.
std::optional<Date> parse_week(std::string_view text) {
  namespace chrono = std::chrono;
  const Digits year = take_digits(text);
  take(text, "-");
  if (year.length != 4 || year.value < 1001 || !take(text, "W")) return std::nullopt;
  const Digits week = take_digits(text);
  if (week.value < 1 || week.value > 53 || !text.empty()) return std::nullopt;
  const chrono::sys_days fourth = chrono::year(year.value) / 1 / 4;
  return date_of(fourth - (chrono::weekday(fourth) - chrono::Monday) +
                 chrono::weeks(week.value - 1));
}

}  // namespace

Date date_of(std::chrono::sys_days day) {
  const std::chrono::year_month_day parts(day);
  return {static_cast<int>(parts.year()), static_cast<int>(static_cast<unsigned>(parts.month())),
          static_cast<int>(static_cast<unsigned>(parts.day()))};
}

bool Date::valid() const { return year >= 1000 && month <= 12 && day <= 31 && civil(*this).ok(); }

int Date::day_number() const {
  return static_cast<int>(std::chrono::sys_days(civil(*this)).time_since_epoch().count());
}

std::pair<std::int64_t, std::int64_t> Date::instant() const {
  return {day_number() * seconds_a_day + time.nanoseconds / billion -
              std::int64_t{60} * time.zone_minutes,
          time.nanoseconds % billion};
}

int Date::first_day() const { return 10'000 * year + 100 * std::max(month, 1) + std::max(day, 1); }

int Date::last_day() const {
  return 10'000 * year + 100 * (month == 0 ? 12 : month) + (day == 0 ? 31 : day);
}

std::string Date::iso() const {
  std::string text = std::to_string(year);
  const auto append = [&](char separator, std::int64_t part) {
    text += {separator, static_cast<char>('0' + part / 10), static_cast<char>('0' + part % 10)};
  };
  if (month != 0) append('-', month);
  if (day != 0) append('-', day);
  if (time.nanoseconds != 0) {
    const std::int64_t seconds = time.nanoseconds / billion;
    append('T', seconds / 3600);
    append(':', seconds / 60 % 60);
    append(':', seconds % 60);
    if (time.nanoseconds % billion != 0) {
      text += fmt::format(".{:09}", time.nanoseconds % billion);
      text.erase(text.find_last_not_of('0') + 1);
    }
  }
  return text;
}

Date WrittenDate::month_first() const {
  return either_order ? Date{date.year, date.day, date.month, date.time} : date;
}

std::optional<TimeOfDay> parse_time(std::string_view text) {
  if (text.size() > longest_date) return std::nullopt;
  const std::string folded = fold(text);
  text = folded;
  Digits hours = take_digits(text);
  if (hours.length == 0 || !take(text, ":")) return std::nullopt;
  const Digits minutes = take_digits(text);
  const Digits seconds = take(text, ":") ? take_digits(text) : Digits{};
  Digits fraction = take(text, ".") ? take_digits(text) : Digits{};
  for (; fraction.length < 9; ++fraction.length) fraction.value *= 10;
  if (hours.value > 23 || minutes.length != 2 || minutes.value > 59 || seconds.value > 59) {
    return std::nullopt;
  }
  text = trim(text);
  if (take(text, "am")) hours.value %= 12;
  if (take(text, "pm")) hours.value = hours.value % 12 + 12;
  TimeOfDay time{.nanoseconds =
                     (3600 * hours.value + 60 * minutes.value + seconds.value) * billion +
                     fraction.value};

  // The name of a zone is passed over; an offset counts.
  for (int i = 0; i < 4 && !text.empty() && is_letter(text.front()); ++i) text.remove_prefix(1);
  if (const bool west = take(text, "-"); west || take(text, "+")) {
    const Digits zone = take_digits(text);
    const int rest = take(text, ":") ? take_digits(text).value : 0;
    if (zone.length > 4 || rest > 59) return std::nullopt;
    const int hhmm = zone.length > 2 ? zone.value : 100 * zone.value + rest;
    time.zone_minutes = (west ? -1 : 1) * (hhmm / 100 * 60 + hhmm % 100);
  }
  return text.empty() ? std::optional(time) : std::nullopt;
}

bool has_iso_form(std::string_view text) {
  return std::ranges::equal(text, std::string_view("0000-00-00"), [](char c, char form) {
    return form == '0' ? is_digit(c) : c == form;
  });
}

std::optional<WrittenDate> parse_date(std::string_view text) {
  if (has_iso_form(text)) {
    const auto two_digits = [&](std::size_t i) { return 10 * (text[i] - '0') + text[i + 1] - '0'; };
    const Date date{100 * two_digits(0) + two_digits(2), two_digits(5), two_digits(8)};
    if (date.month == 0 || date.day == 0 || !date.valid()) return std::nullopt;
    return WrittenDate{date};
  }
  if (text.size() > longest_date) return std::nullopt;
  if (const auto stamp = parse_compact_stamp(text)) return WrittenDate{*stamp};
  if (const auto week = parse_week(text)) return WrittenDate{*week};
  if (text.size() == 21 && text[10] == '/') text.remove_prefix(11);  // a period of pandas: its end
  if (text.size() == 11 && text[0] == 'X') text.remove_prefix(1);    // R's X2024.03.31
  std::optional<TimeOfDay> time = TimeOfDay{};
  if (std::size_t start = text.find(':'); start != text.npos) {
    while (start > 0 && is_digit(text[start - 1])) --start;
    time = parse_time(text.substr(start));
    text = text.substr(0, start);
  }
  const auto parts = split_date(text);
  if (!parts || !time) return std::nullopt;
  auto written = assemble(*parts);
  if (written) written->date.time = *time;
  return written;
}

}  // namespace lprisk::reader
