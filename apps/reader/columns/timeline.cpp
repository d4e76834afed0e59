// The date of each row.
#include <algorithm>
#include <numeric>

#include <lprisk/apps/reader/columns/columns.hpp>

namespace lprisk::reader {
namespace {

[[noreturn]] void refuse_date(const Grid& grid, std::size_t i, std::size_t j) {
  const std::string cell = grid.label(i, j);
  if (cell.empty()) fail("{}: the date is missing; fill it in or remove the row", grid.place(i, j));
  fail("{}: {} is not a date; write it as YYYY-MM-DD", grid.place(i, j), quote(cell));
}

/// One of several series may end before the table does.
std::size_t filled_rows(const Grid& grid, std::size_t j) {
  std::size_t rows = grid.rows();
  while (rows > 1 && grid.label(rows - 1, j).empty()) --rows;
  return rows;
}

bool has_written_date(const Grid& grid, std::size_t j) {
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    if (parse_date(grid.text(i, j))) return true;
  }
  return false;
}

Timeline read_coded(const Grid& grid, std::size_t j, DateCode code) {
  Timeline timeline{.dates = {}, .column = j};
  timeline.dates.reserve(grid.rows());
  for (std::size_t i = 0, rows = filled_rows(grid, j); i < rows; ++i) {
    const auto date = decode_date(grid.at(i, j), code);
    if (!date) refuse_date(grid, i, j);
    timeline.dates.push_back(*date);
  }
  return timeline;
}

Timeline read_written(Grid& grid, std::size_t j, DateOrder order, DatesNeeded needed) {
  Timeline timeline{.dates = {}, .column = j};
  std::vector<Date>& day_first = timeline.dates;
  day_first.reserve(grid.rows());
  std::vector<std::uint32_t> swappable;
  std::optional<std::size_t> not_day_first, not_month_first, doubtful;
  bool dotted = true;
  for (std::size_t i = 0, rows = filled_rows(grid, j); i < rows; ++i) {
    const auto written = parse_date(grid.text(i, j));
    if (!written) refuse_date(grid, i, j);
    day_first.push_back(written->date);
    timeline.short_years |= written->short_year;
    if (!written->either_order) continue;
    swappable.push_back(static_cast<std::uint32_t>(i));
    dotted &= written->dotted;
    if (!not_day_first && !written->date.valid()) not_day_first = i;
    if (!not_month_first && !written->month_first().valid()) not_month_first = i;
    if (!doubtful && written->date.day != written->date.month) doubtful = i;
  }
  if (!doubtful) return timeline;

  std::vector<Date> month_first = day_first;
  for (const std::size_t i : swappable) std::swap(month_first[i].day, month_first[i].month);
  if (order == DateOrder::detect) {
    if (not_day_first && not_month_first) {
      fail("{} on line {} has the day first, but {} on line {} has the month first",
           quote(grid.text(*not_month_first, j)), grid.lines[*not_month_first],
           quote(grid.text(*not_day_first, j)), grid.lines[*not_day_first]);
    }
    order = not_day_first || (!not_month_first && !dotted) ? DateOrder::month_first
                                                           : DateOrder::day_first;
    if (!not_day_first && !not_month_first && !dotted) {
      const std::string doubt = fmt::format(
          "{}: {} may have the day or the month first; pass --date-order dmy or --date-order mdy",
          grid.place(*doubtful, j), quote(grid.text(*doubtful, j)));
      if (needed == DatesNeeded::values ||
          chronological_order(day_first) != chronological_order(month_first)) {
        fail("{}", doubt);
      }
      grid.log.warn("{} (taken as mdy; the order of the rows is the same either way)", doubt);
      timeline.doubtful = true;
    }
  }
  const bool swapped = order == DateOrder::month_first;
  if (const auto wrong = swapped ? not_month_first : not_day_first) {
    fail("{}: {} is not a date under --date-order {}", grid.place(*wrong, j),
         quote(grid.text(*wrong, j)), swapped ? "mdy" : "dmy");
  }
  if (swapped) timeline.dates = std::move(month_first);
  return timeline;
}

std::optional<std::size_t> column_named(const Grid& grid, const Roles& roles, Word word) {
  for (std::size_t j = 0; j < grid.width(); ++j) {
    const bool candidate = roles[j] > Role::empty && roles[j] < Role::quote;
    if (candidate && is_word(grid.columns[j].name, word)) return j;
  }
  return std::nullopt;
}

/// Sets the month or the day of every date from column j.
void add_part(const Grid& grid, std::size_t j, int Date::*part, std::vector<Date>& dates) {
  for (std::size_t i = 0; i < dates.size(); ++i) {
    const double number = grid.at(i, j);
    dates[i].*part = number >= 1 && number <= 31 ? static_cast<int>(number)
                                                 : parse_month(grid.text(i, j)).value_or(0);
    if (dates[i].*part == 0 || !dates[i].valid()) refuse_date(grid, i, j);
  }
}

bool never_changes(const Grid& grid, std::size_t j) {
  for (std::size_t i = 1; i < grid.rows(); ++i) {
    if (grid.label(i, j) != grid.label(0, j)) return false;
  }
  return true;
}

bool counts_down(const Grid& grid, std::size_t j) {
  for (std::size_t i = 1; i < grid.rows(); ++i) {
    if (!(grid.at(i, j) < grid.at(i - 1, j))) return false;
  }
  return true;
}

/// Sets the times of day from column j, if all its numbers are HHMM or all are HHMMSS.
void add_coded_times(const Grid& grid, std::size_t j, std::vector<Date>& dates) {
  double scale = 100;
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    if (grid.at(i, j) >= 2400) scale = 1;
  }
  std::vector<TimeOfDay> times;
  for (std::size_t i = 0; i < dates.size(); ++i) {
    const auto time = decode_time(scale * grid.at(i, j));
    if (!time || dates[i].day == 0 || dates[i].time.nanoseconds != 0) return;
    times.push_back(*time);
  }
  for (std::size_t i = 0; i < dates.size(); ++i) dates[i].time = times[i];
}

Timeline read_days(Grid& grid, const Roles& roles, DateOrder order, DatesNeeded needed) {
  std::optional<std::size_t> years;
  std::optional<std::size_t> unreadable;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (roles[j] != Role::date || holds_times(grid, j)) continue;
    // The day of the download may stand before the dates, in every row.
    if (never_changes(grid, j) &&
        std::count(&roles[j], roles.data() + roles.size(), Role::date) > 1 &&
        !is_word(grid.columns[j].name, Word::date))
      continue;
    if (grid.columns[j].texts > grid.numbers(j) && has_written_date(grid, j))
      return read_written(grid, j, order, needed);
    const auto code = date_code(grid, j);
    if (code == DateCode::spreadsheet_serial && !names_time(grid.columns[j].name) &&
        (!grid.has_header || !grid.columns[j].name.empty())) {
      grid.log.warn(
          "took the numbers under {} for a spreadsheet's dates; if they are prices, name the "
          "assets with --assets",
          quote(grid.name(j)));
    }
    if (code && code != DateCode::year) return read_coded(grid, j, *code);
    (code ? years : unreadable) = j;
  }
  if (const auto named = column_named(grid, roles, Word::year);
      named && date_code(grid, *named) == DateCode::year) {
    years = named;
  }
  const auto months = column_named(grid, roles, Word::month);
  if (years && (months || roles[*years] == Role::date)) {
    Timeline timeline = read_coded(grid, *years, DateCode::year);
    if (months) add_part(grid, *months, &Date::month, timeline.dates);
    if (const auto days = column_named(grid, roles, Word::day); months && days) {
      add_part(grid, *days, &Date::day, timeline.dates);
    }
    return timeline;
  }
  auto periods = unreadable ? unreadable : column_named(grid, roles, Word::period);
  if (!periods && roles[0] == Role::ordinal) periods = 0;
  if (periods && counts_down(grid, *periods)) {
    return {.dates = {}, .column = *periods, .counts_down = true};
  }
  if (unreadable) {
    grid.log.warn("cannot read the dates under {}, so the rows keep their order",
                  quote(grid.name(*unreadable)));
  }
  return {};
}

}  // namespace

Timeline read_timeline(Grid& grid, const Roles& roles, DateOrder order, DatesNeeded needed) {
  Timeline timeline = read_days(grid, roles, order, needed);
  std::vector<Date>& dates = timeline.dates;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    if (roles[j] != Role::date || !holds_times(grid, j)) continue;
    for (std::size_t i = 0; i < dates.size(); ++i) {
      const auto time = parse_time(grid.text(i, j));
      if (!time) fail("{}: {} is not a time of day", grid.place(i, j), quote(grid.label(i, j)));
      dates[i].time = *time;
    }
    break;
  }
  if (const auto j = column_named(grid, roles, Word::time); j && j != timeline.column) {
    add_coded_times(grid, *j, dates);
  }
  // Daily data stamped at midnight is of one day in every zone.
  if (std::ranges::all_of(dates, [](const Date& date) { return date.time.nanoseconds == 0; })) {
    for (Date& date : dates) date.time = {};
  }
  return timeline;
}

bool holds_times(const Grid& grid, std::size_t j) {
  for (std::size_t i = 0; grid.columns[j].texts > 0 && i < grid.rows(); ++i) {
    if (!grid.text(i, j).empty()) return parse_time(grid.text(i, j)).has_value();
  }
  return false;
}

std::vector<std::uint32_t> chronological_order(const std::vector<Date>& dates) {
  std::vector<std::uint32_t> order(dates.size());
  std::iota(order.begin(), order.end(), 0U);
  if (std::ranges::is_sorted(dates, {}, &Date::instant)) return order;
  std::vector<std::pair<std::int64_t, std::int64_t>> instants(dates.size());
  std::ranges::transform(dates, instants.begin(), &Date::instant);
  std::ranges::sort(order, {}, [&](std::uint32_t i) { return std::pair(instants[i], i); });
  return order;
}

}  // namespace lprisk::reader
