// From one file or several to rows of returns.
#include <lprisk/apps/reader/series/panel.hpp>

namespace lprisk::reader {
namespace {

std::optional<Date> parse_bound(std::string_view text, std::string_view flag) {
  if (text.empty()) return std::nullopt;
  if (const auto number = parse_number(text, '.')) {
    for (const DateCode code : {DateCode::yyyymmdd, DateCode::yyyymm, DateCode::year}) {
      if (const auto date = decode_date(number->value, code)) return date;
    }
  }
  const auto written = parse_date(text);
  if (!written || written->either_order || written->short_year || text.find(':') != text.npos) {
    fail("{} is {}, but it takes YYYY, YYYY-MM or YYYY-MM-DD", flag, quote(text));
  }
  return written->date;
}

/// --from and --to.
struct Window {
  std::optional<Date> from;
  std::optional<Date> to;

  /// A month or a year is inside if any of its days is.
  [[nodiscard]] bool holds(const Date& date) const {
    return (!from || date.last_day() >= from->first_day()) &&
           (!to || date.first_day() <= to->last_day());
  }

  /// Keeps the periods that end inside.
  void apply(Periods& periods, const Panel& panel) const {
    if (!from && !to) return;
    if (panel.dates.empty()) fail("--from and --to need dates, and the file has none");
    const auto outside = [&](const Period& period) { return !holds(panel.dates[period.end]); };
    std::erase_if(periods.taken, outside);
    std::erase_if(periods.holes, outside);
    if (periods.taken.empty()) {
      fail("no rows lie within --from and --to; the dates run from {} to {}",
           panel.dates.front().iso(), panel.dates.back().iso());
    }
  }
};

/// Refuses a request that no file could meet.
Window check_request(const ReturnsRequest& request) {
  if (request.percent && request.quantity == Quantity::prices) {
    fail("--percent is for returns, so it cannot go with --prices");
  }
  if (request.last && *request.last < 2) {
    fail("--last is {}, but at least 2 rows are needed", *request.last);
  }
  const Window window{parse_bound(request.from, "--from"), parse_bound(request.to, "--to")};
  if (window.from && !window.holds(*window.from)) {
    fail("--from {} is after --to {}", quote(request.from), quote(request.to));
  }
  return window;
}

/// Writes the returns over the top of the table. A missing price gives a NaN.
void prices_to_returns(Panel& panel, const std::vector<Period>& periods) {
  const std::size_t width = panel.width();
  double* next = panel.values.data();
  for (const auto& [start, end] : periods) {
    const double *before = &panel.values[start * width], *after = &panel.values[end * width];
    for (std::size_t j = 0; j < width; ++j) {
      if (before[j] <= 0 || after[j] <= 0) {
        const std::size_t i = before[j] <= 0 ? start : end;
        fail(
            "{0}: the price is {1}, but prices must be positive; for returns pass --returns, or if "
            "it marks a missing price pass --missing {1}",
            panel.place(i, j), panel.at(i, j));
      }
      const double value = after[j] / before[j] - 1;
      if (std::isinf(value)) fail("{}: the return is too large to compute", panel.place(end, j));
      *next++ = value;
    }
  }
  panel.values.resize(periods.size() * width);
}

void apply_percent(Panel& panel) {
  for (std::size_t start = 0; start < panel.values.size(); start += panel.width()) {
    for (std::size_t j = 0; j < panel.width(); ++j) {
      if (!panel.origins[j].has_percent_signs) panel.values[start + j] /= 100;
    }
  }
}

/// Of the breaks among the periods that were kept, or after them.
void note_breaks(const Periods& periods, const Panel& panel, bool prices, bool all_history,
                 Log& log) {
  const auto bridged =
      std::ranges::count_if(periods.taken, [](const Period& p) { return p.end > p.start + 1; });
  if (bridged > 0)
    log.remark("{} across days without a price (see --bridge)",
               counted(static_cast<std::size_t>(bridged), "return"));
  std::vector<std::string> holes;
  for (const auto& [start, end] : periods.holes) {
    if (all_history || end > periods.taken.front().end)
      holes.push_back(panel.dates[start].iso() + " to " + panel.dates[end].iso());
  }
  if (holes.empty()) return;
  log.warn("the dates have a hole from {}{}", list(holes, 3),
           prices ? "; no return is taken across it, unless you pass --bridge all" : "");
}

Returns make_returns(Panel panel, const ReturnsRequest& request, const Window& window,
                     const std::string& name, Log& log, bool has_blank_rows) {
  const std::size_t earlier_warnings = log.warnings.size();
  const bool prices = decide_quantity(panel, request, log) == Quantity::prices;
  const bool unit_in_doubt = log.warnings.size() > earlier_warnings;
  if (prices && panel.rows() == 2)
    fail("2 rows of prices give 1 return, and at least 2 are needed");
  if (prices && panel.dates.empty() && has_blank_rows) {
    log.warn("returns span the blank rows; if they are missing prices, write NA");
  }
  Periods periods = find_periods(panel, prices, request.bridge);
  window.apply(periods, panel);
  std::vector<std::uint32_t> ends(periods.taken.size());
  std::ranges::transform(periods.taken, ends.begin(), &Period::end);
  if (prices) prices_to_returns(panel, periods.taken);
  if (!prices) keep_rows(panel.values, ends, panel.width());
  if (request.percent) apply_percent(panel);
  keep_rows(panel.probabilities, ends);

  Returns returns;
  returns.names = panel.names;
  returns.values = std::move(panel.values);
  returns.probabilities = std::move(panel.probabilities);
  keep_rows(periods.taken, keep_complete_rows(returns, log, "--assets", nullptr, request.last));
  returns.dates.reserve(panel.dates.empty() ? 0 : returns.rows);
  for (std::size_t i = 0; i < returns.rows && !panel.dates.empty(); ++i) {
    returns.dates.push_back(panel.dates[periods.taken[i].end].iso());
  }
  note_breaks(periods, panel, prices, request.last != returns.rows, log);
  const auto when = [&](std::size_t i) {
    return panel.dates.empty() ? fmt::format("line {}", panel.lines[periods.taken[i].end])
                               : returns.dates[i];
  };
  if (!unit_in_doubt) warn_of_jumps(returns, when, log);
  warn_of_counters(returns, prices, log);

  const bool percent = request.percent || panel.origins.front().has_percent_signs;
  const std::string span = returns.dates.empty()
                               ? panel.reversed ? "no dates" : "no dates, so taken as oldest first"
                               : returns.dates.front() + " to " + returns.dates.back();
  returns.notes =
      make_notes(name, log,
                 fmt::format("{} rows of returns{} for {} ({}), {}", returns.rows,
                             prices    ? " from prices"
                             : percent ? " in percent"
                                       : "",
                             counted(returns.names.size(), "asset"), list(returns.names, 3), span));
  return returns;
}

}  // namespace

Returns read_returns(const Source& source, const ReturnsRequest& request, const Format& format) {
  const Window window = check_request(request);
  Returns returns;
  with_grid(source, format, FileKind::data, [&](Grid& grid) {
    returns = make_returns(make_panel(grid, request, format.date_order, FileKind::data), request,
                           window, display_name(source), grid.log, grid.has_blank_rows);
  });
  return returns;
}

Returns read_joined_returns(const std::vector<Source>& sources, const ReturnsRequest& request,
                            const Format& format) {
  if (sources.size() == 1) return read_returns(sources.front(), request, format);
  const Window window = check_request(request);
  Log log;
  Panel panel = join_files(sources, request, format, log);
  const std::string name = counted(sources.size(), "file");
  return under_name(
      name, [&] { return make_returns(std::move(panel), request, window, name, log, false); });
}

}  // namespace lprisk::reader
