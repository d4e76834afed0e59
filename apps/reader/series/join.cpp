// Puts figures from any number of series under one list of dates.
#include <numeric>

#include <lprisk/apps/reader/series/panel.hpp>

namespace lprisk::reader {
namespace {

/// A row of one of the parts.
struct Entry {
  std::pair<std::int64_t, std::int64_t> when;
  std::uint32_t part;
  std::uint32_t row;

  bool operator<(const Entry& other) const {
    return std::tie(when, part, row) < std::tie(other.when, other.part, other.row);
  }
};

/// For each column of each part, its place in the result if it has one.
using Places = std::vector<std::vector<std::optional<std::size_t>>>;

/// Whether rows of one day differ in time, though no asset has two figures on a day: daily prices,
/// that is, stamped with each market's close.
bool stamps_differ(const std::vector<Entry>& entries, const std::vector<Panel>& parts,
                   const Places& places, std::size_t width) {
  std::vector<int> last_day(width, std::numeric_limits<int>::min());
  std::unordered_map<int, std::int64_t> first_stamp;
  bool differ = false;
  const auto has_times = [](const Panel& part) {
    return std::ranges::any_of(part.dates,
                               [](const Date& date) { return date.time.nanoseconds != 0; });
  };
  if (std::ranges::none_of(parts, has_times)) return false;
  for (const Entry& entry : entries) {
    const Panel& part = parts[entry.part];
    const int day = part.dates[entry.row].day_number();
    differ |= first_stamp.try_emplace(day, entry.when.first).first->second != entry.when.first;
    for (std::size_t j = 0; j < part.width(); ++j) {
      const auto place = places[entry.part][j];
      if (place && !std::isnan(part.at(entry.row, j)) &&
          std::exchange(last_day[*place], day) == day)
        return false;
    }
  }
  return differ && first_stamp.size() > 2;
}

/// Replaces each time by its day. Midnight in the east is the evening before in UTC, which shows in
/// a time of day that has Sundays but no Fridays.
void round_to_days(std::vector<Entry>& entries, const std::vector<Panel>& parts) {
  constexpr std::int64_t half_hour = 1'800'000'000'000;
  constexpr unsigned friday = 1U << 1, sunday = 1U << 3;  // 1970 began on a Thursday
  std::unordered_map<std::int64_t, unsigned> weekdays;
  for (const Entry& entry : entries) {
    const Date& date = parts[entry.part].dates[entry.row];
    const auto [time, zone] = date.time;
    if (zone == 0 && time > 24 * half_hour && time % half_hour == 0)
      weekdays[time] |= 1U << (date.day_number() % 7 + 7) % 7;
  }
  for (Entry& entry : entries) {
    const Date& date = parts[entry.part].dates[entry.row];
    entry.when = {
        date.day_number() + ((weekdays[date.time.nanoseconds] & (friday | sunday)) == sunday), 0};
  }
  std::sort(entries.begin(), entries.end());
}

/// Whether the first two rows that share a day have no asset in common.
bool takes_turns(const Panel& panel) {
  const auto pair = std::ranges::adjacent_find(panel.dates, {}, &Date::first_day);
  if (pair == panel.dates.end()) return false;
  const auto i = static_cast<std::size_t>(pair - panel.dates.begin());
  for (std::size_t j = 0; j < panel.width(); ++j) {
    if (!std::isnan(panel.at(i, j)) && !std::isnan(panel.at(i + 1, j))) return false;
  }
  return true;
}

void reverse_rows(Panel& panel) {
  const std::size_t width = panel.width();
  for (std::size_t i = 0, k = panel.rows() - 1; i < k; ++i, --k) {
    std::swap_ranges(&panel.values[i * width], &panel.values[(i + 1) * width],
                     &panel.values[k * width]);
  }
  std::ranges::reverse(panel.dates);
  std::ranges::reverse(panel.probabilities);
  std::ranges::reverse(panel.lines);
  panel.reversed = true;
}

/// Copies a row of a part into the last row of the panel.
void merge_row(Panel& panel, const Panel& part, std::size_t i, const Places::value_type& places) {
  if (!part.probabilities.empty())
    panel.probabilities.resize(panel.dates.size(), part.probabilities[i]);
  for (std::size_t j = 0; j < part.width(); ++j) {
    const auto place = places[j];
    if (!place || std::isnan(part.at(i, j))) continue;
    const std::size_t cell = panel.values.size() - panel.width() + *place;
    if (panel.lines[cell] != 0) {
      const std::string& file = part.origins[j].file;
      fail(
          "duplicate date: lines {} and {}{} both give {} on {}; remove one, pick rows with "
          "--where, or name a long form's assets with --name-column",
          panel.lines[cell], part.line(i, j),
          file.empty() ? "" : " of " + panel.origins[*place].file + " and " + file,
          quote(part.names[j]), part.dates[i].iso());
    }
    panel.values[cell] = part.at(i, j);
    panel.lines[cell] = part.line(i, j);
  }
}

}  // namespace

Panel join(const std::vector<Panel>& parts, std::vector<std::string> names, Log& log) {
  refuse_shared_names(names);
  Panel panel;
  panel.names = std::move(names);
  panel.origins.resize(panel.width());
  panel.declared = parts.front().declared;
  const NameIndex index(panel.names);
  Places places(parts.size());
  std::vector<Entry> entries;
  entries.reserve(std::accumulate(
      parts.begin(), parts.end(), std::size_t{0},
      [](std::size_t rows, const Panel& part) { return rows + part.dates.size(); }));
  std::size_t figures = 0;
  // Backwards, so that an asset in several parts has the origin of its first.
  for (auto k = static_cast<std::uint32_t>(parts.size()); k-- > 0;) {
    const Panel& part = parts[k];
    for (std::size_t j = 0; j < part.width(); ++j) {
      if (const auto place = places[k].emplace_back(index.find(part.names[j])))
        panel.origins[*place] = part.origins[j];
    }
    if (std::ranges::none_of(places[k], [](auto place) { return place.has_value(); })) continue;
    for (std::uint32_t i = 0; i < part.dates.size(); ++i)
      entries.push_back({part.dates[i].instant(), k, i});
    if (part.declared != panel.declared) panel.declared = Quantity::detect;
    panel.doubtful_dates |= part.doubtful_dates;
    figures += part.values.size();
  }
  if (entries.empty()) fail("no row has a date");
  std::sort(entries.begin(), entries.end());
  const bool by_day = stamps_differ(entries, parts, places, panel.width());
  if (by_day) {
    log.warn("the assets' times of day differ, so their figures are matched by day");
    round_to_days(entries, parts);
  }

  // A table that is nearly all gaps would take memory out of proportion to the file.
  const std::size_t most_cells = std::min(max_cells, 1'000'000 + 20 * figures);
  for (const Entry& entry : entries) {
    const Panel& part = parts[entry.part];
    if (&entry == entries.data() || entry.when != (&entry - 1)->when) {
      if (panel.values.size() + panel.width() > most_cells) {
        fail("the {} assets have few dates in common; choose some with --assets", panel.width());
      }
      panel.dates.push_back(
          by_day ? date_of(std::chrono::sys_days(std::chrono::days(entry.when.first)))
                 : part.dates[entry.row]);
      panel.values.resize(panel.values.size() + panel.width(), missing_cell);
      panel.lines.resize(panel.values.size());
    }
    merge_row(panel, part, entry.row, places[entry.part]);
  }
  if (parts.size() == 1 && panel.rows() < entries.size())
    log.remark("merged the rows of each date");
  return panel;
}

Panel put_in_order(Panel panel, const Timeline& timeline, Log& log) {
  const auto never = [&](auto step) {
    return std::ranges::adjacent_find(panel.dates, step, &Date::instant) == panel.dates.end();
  };
  const bool falls = timeline.counts_down || (panel.dates.size() > 1 && never(std::less_equal()));
  const bool rises = !falls && never(std::greater_equal());
  if (falls) {
    reverse_rows(panel);
    log.remark("newest first, so reversed");
  } else if (!rises && !never(std::greater())) {
    if (timeline.short_years && !never(std::less())) {
      fail(
          "the dates are out of order, and their two-digit years may be misread; write YYYY-MM-DD");
    }
    log.remark("sorted by date");
  }
  if ((falls || rises) && !takes_turns(panel)) return panel;
  std::vector<Panel> parts;
  parts.push_back(std::move(panel));
  return join(parts, parts.front().names, log);
}

}  // namespace lprisk::reader
