#include <algorithm>
#include <numeric>

#include <lprisk/apps/reader/number.hpp>
#include <lprisk/apps/reader/quantity.hpp>
#include <lprisk/apps/reader/sample.hpp>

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

struct Window {
  std::optional<Date> from;
  std::optional<Date> to;

  /// A month or a year is inside if any of its days is.
  [[nodiscard]] bool holds(const Date& date) const {
    return (!from || date.last_day() >= from->first_day()) &&
           (!to || date.first_day() <= to->last_day());
  }
};

/// The rows at which a wanted return ends.
std::vector<std::uint32_t> rows_in(const Window& window, const Panel& panel, bool prices) {
  const bool bounded = window.from || window.to;
  if (bounded && panel.dates.empty()) fail("--from and --to need dates, and the file has none");
  std::vector<std::uint32_t> rows;
  for (std::uint32_t i = prices ? 1 : 0; i < panel.rows(); ++i) {
    if (!bounded || window.holds(panel.dates[i])) rows.push_back(i);
  }
  if (bounded && rows.empty()) {
    fail("no rows lie within --from and --to; the dates run from {} to {}",
         panel.dates.front().iso(), panel.dates.back().iso());
  }
  return rows;
}

/// From the last row up, so that the price above is still there. A NaN spreads to both its returns.
void prices_to_returns(Panel& panel, const std::vector<std::uint32_t>& rows) {
  const std::size_t width = panel.width();
  std::size_t cell = 0;
  for (const std::size_t end : rows) {
    for (cell = std::max(cell, (end - 1) * width); cell < (end + 1) * width; ++cell) {
      if (panel.values[cell] <= 0) {
        fail(
            "{}: the price is {}, but prices must be positive; correct it, leave it empty, or for "
            "returns pass --returns",
            panel.place(cell / width, cell % width), panel.values[cell]);
      }
    }
  }
  for (auto i = rows.rbegin(); i != rows.rend(); ++i) {
    for (std::size_t j = 0; j < width; ++j) {
      double& value = panel.values[*i * width + j];
      value = value / panel.at(*i - 1, j) - 1;
      if (std::isinf(value)) fail("{}: the return is too large to compute", panel.place(*i, j));
    }
  }
}

void apply_percent(Panel& panel) {
  for (std::size_t start = 0; start < panel.values.size(); start += panel.width()) {
    for (std::size_t j = 0; j < panel.width(); ++j) {
      if (!panel.has_percent_signs[j]) panel.values[start + j] /= 100;
    }
  }
}

}  // namespace

Returns read_returns(const Source& source, const ReturnsRequest& request, const Format& format) {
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
  return with_grid(source, format, [&](Grid& grid) {
    if (grid.rows() == 1) fail("there is only 1 row, and at least 2 returns are needed");
    Panel panel = make_panel(grid, request, format.date_order);
    const bool prices = decide_quantity(panel, request, grid.warnings) == Quantity::prices;
    const std::vector<std::uint32_t> rows = rows_in(window, panel, prices);
    if (prices && panel.rows() == 2)
      fail("2 rows of prices give 1 return, and at least 2 are needed");
    if (prices && panel.dates.empty() && grid.has_blank_rows) {
      grid.warnings.emplace_back(
          "returns span the blank rows; if they are missing prices, write NA");
    }
    if (prices) prices_to_returns(panel, rows);
    if (request.percent) apply_percent(panel);
    const bool percent = request.percent || panel.has_percent_signs.front();
    keep_rows(panel.values, rows, panel.width());
    keep_rows(panel.probabilities, rows);
    keep_rows(panel.dates, rows);

    Returns returns;
    returns.names = std::move(panel.names);
    returns.values = std::move(panel.values);
    returns.probabilities = std::move(panel.probabilities);
    keep_rows(panel.dates, keep_complete_rows(returns, grid, nullptr, request.last));
    returns.dates.reserve(panel.dates.size());
    for (const Date& date : panel.dates) returns.dates.push_back(date.iso());

    const std::string span =
        returns.dates.empty() ? panel.reversed ? "no dates" : "no dates, so taken as oldest first"
                              : returns.dates.front() + " to " + returns.dates.back();
    returns.notes = make_notes(
        source, grid,
        fmt::format("{} rows of returns{} for {} ({}), {}", returns.rows,
                    prices    ? " from prices"
                    : percent ? " in percent"
                              : "",
                    counted(returns.names.size(), "asset"), list(returns.names, 3), span));
    return returns;
  });
}

}  // namespace lprisk::reader
