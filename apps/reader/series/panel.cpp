// From a table in wide or long form to a panel.
#include <numeric>
#include <set>

#include <lprisk/apps/reader/series/panel.hpp>

namespace lprisk::reader {
namespace {

class PanelMaker {
 public:
  PanelMaker(Grid& grid, const ReturnsRequest& request, DateOrder order, bool joined)
      : grid_(grid),
        request_(request),
        order_(order),
        joined_(joined),
        roles_(assign_roles(grid, request)),
        probabilities_(probability_column(grid, request.probabilities)) {
    if (probabilities_) roles_[*probabilities_] = Role::quote;
    timeline_ = read_dates(roles_);
  }

  Panel make() {
    const bool named = !request_.name_column.empty();
    const auto tickers = named ? find_column(grid_, request_.name_column, "--name-column")
                               : ticker_column(grid_, roles_, timeline_.dates);
    if (tickers && (named || !timeline_.dates.empty())) roles_[*tickers] = Role::text;
    Assets found;
    if (request_.value_column.empty()) {
      found = find_assets(grid_, roles_, request_.percent ? Quantity::returns : request_.quantity,
                          timeline_, tickers);
    } else {
      found.columns = {find_column(grid_, request_.value_column, "--value-column")};
      found.names = {grid_.name(found.columns.front())};
    }
    if (tickers && (named || found.columns.size() == 1 || dates_recur())) {
      const RowsByName groups = group_rows(grid_, *tickers);
      // In one ticker's table, --assets may name columns instead.
      const bool by_column = !named && groups.names.size() == 1 && !request_.assets.empty() &&
                             !NameIndex(groups.names).find(request_.assets.front());
      if (!timeline_.dates.empty() && !by_column) return from_long_form(*tickers, groups, found);
      if (named || (groups.names.size() > 1 && groups.names.size() < grid_.rows())) {
        fail(
            "the names under {} repeat, but long form needs dates; name them with --date-column, "
            "or give each asset a column",
            quote(grid_.name(*tickers)));
      }
    }
    const Assets assets = select_assets(grid_, roles_, found, request_.assets);
    // Any of them that goes unused was left out by a flag, not by a guess.
    for (const std::size_t j : found.columns) roles_[j] = Role::excluded;
    return from_wide_form(assets);
  }

 private:
  Timeline read_dates(const Roles& roles) {
    const bool windowed = !request_.from.empty() || !request_.to.empty();
    return read_timeline(grid_, roles, order_, windowed ? DatesNeeded::values : DatesNeeded::order);
  }

  /// Too often for a slip.
  [[nodiscard]] bool dates_recur() const {
    std::set<std::pair<std::int64_t, std::int64_t>> distinct;
    for (const Date& date : timeline_.dates) distinct.insert(date.instant());
    return 4 * distinct.size() < 3 * timeline_.dates.size();
  }

  /// An empty panel for these assets.
  [[nodiscard]] Panel start_panel(const Assets& assets, const Timeline& timeline) const {
    Panel panel;
    panel.names = assets.names;
    panel.declared = assets.declared;
    panel.doubtful_dates = timeline.doubtful;
    for (const std::size_t j : assets.columns) {
      panel.origins.push_back({j, grid_.columns[j].percents > 0});
    }
    return panel;
  }

  /// A series may end early, but then its figures must end too.
  void require_dated_numbers(std::size_t j, const Timeline& timeline) const {
    require_numbers(grid_, j);
    for (std::size_t i = timeline.dates.size(); i > 0 && i < grid_.rows(); ++i) {
      if (std::isnan(grid_.at(i, j))) continue;
      fail("{}: the date is missing; fill it in or remove the row",
           grid_.place(i, timeline.column));
    }
  }

  /// One asset, from these rows of column j.
  [[nodiscard]] Panel series(const std::string& name, std::size_t j, Quantity declared,
                             const Timeline& timeline,
                             const std::vector<std::uint32_t>& rows) const {
    if (probabilities_)
      fail("--probabilities needs a column for each asset, under one column of dates");
    Panel panel = start_panel({{name}, {j}, declared}, timeline);
    panel.dates.reserve(rows.size());
    for (const std::size_t i : rows) {
      if (i >= timeline.dates.size()) break;
      panel.values.push_back(grid_.at(i, j));
      panel.dates.push_back(timeline.dates[i]);
      panel.lines.push_back(grid_.lines[i]);
    }
    return panel;
  }

  Panel from_long_form(std::size_t tickers, const RowsByName& groups, const Assets& found) {
    const std::size_t j = value_column(grid_, found.columns, groups);
    require_dated_numbers(j, timeline_);
    std::vector<Panel> parts;
    std::vector<std::string> names;
    const NameIndex index(groups.names);
    for (const Column& column : grid_.columns) {  // LOW may be both a column and a ticker
      if (column.excluded && index.find(column.name)) grid_.other_exclusions.push_back(column.name);
    }
    for (const std::size_t k :
         choose_names(groups.names, request_.assets, grid_.other_exclusions)) {
      parts.push_back(series(names.emplace_back(groups.names[k]), j, found.declared, timeline_,
                             groups.rows[k]));
    }
    grid_.log.remark("long form, with names from {} and figures from {}",
                     quote(grid_.name(tickers)), quote(grid_.name(j)));
    // Further text describes the assets, as do numbers that value_column() has passed over.
    std::ranges::replace(roles_, Role::text, Role::quote);
    for (const std::size_t k : found.columns) roles_[k] = Role::quote;
    if (request_.value_column.empty())
      note_unused(grid_, roles_, {tickers, j, timeline_.column}, "--value-column", {});
    return join(parts, std::move(names), grid_.log);
  }

  void check_wide_form(const Assets& assets, Columns used) {
    const auto is_date = [](const std::string& name) { return parse_date(name).has_value(); };
    if (timeline_.dates.empty() &&
        (std::ranges::count_if(assets.names, is_date) > 1 || lists_years(assets.names))) {
      fail("the dates run along the header; pass --transpose");
    }
    if (grid_.name(assets.columns.front()) != assets.names.front()) {
      std::vector<std::string> sources;
      for (const std::size_t j : assets.columns) sources.push_back(quote(grid_.name(j)));
      grid_.log.remark("took {}", list(sources, 3));
    }
    if (std::ranges::count(assets.columns, probabilities_) > 0)
      fail("a column is in both --assets and --probabilities");
    if (!request_.assets.empty() || !request_.value_column.empty()) return;
    for (const std::size_t j : assets.columns) {
      if (!is_word(grid_.columns[j].name, Word::probability)) continue;
      fail("{} does not sound like an asset; choose with --assets, or pass {}",
           quote(grid_.name(j)), advice("--probabilities", {grid_.name(j)}));
    }
    if (assets.declared == Quantity::detect && request_.quantity != Quantity::returns &&
        !request_.percent) {
      refuse_bars(grid_, assets.columns);
    }
    if (timeline_.dates.empty()) used.clear();
    if (probabilities_) used.push_back(*probabilities_);
    used.insert(used.end(), assets.columns.begin(), assets.columns.end());
    // Among several files, --assets chooses files.
    if (joined_) note_unused(grid_, roles_, used, "--value-column", {});
    if (!joined_) note_unused(grid_, roles_, used, "--assets", assets.names);
  }

  Panel from_wide_form(const Assets& assets) {
    const Columns dates = dates_of(grid_, roles_, timeline_, assets.columns);
    check_wide_form(assets, dates);
    if (std::ranges::count(dates, timeline_.column) < std::ssize(dates))
      return side_by_side(assets, dates);
    for (const std::size_t j : assets.columns) require_dated_numbers(j, timeline_);
    Panel panel = start_panel(assets, timeline_);
    panel.probabilities = copy_column(grid_, probabilities_);
    panel.values = take_columns(grid_, assets.columns);
    panel.lines = std::move(grid_.lines);
    panel.dates = std::move(timeline_.dates);
    if (!panel.dates.empty()) {
      panel.values.resize(panel.dates.size() * panel.width());
      panel.lines.resize(panel.dates.size());
      if (probabilities_) panel.probabilities.resize(panel.dates.size());
    }
    return put_in_order(std::move(panel), timeline_, grid_.log);
  }

  Panel side_by_side(const Assets& assets, const Columns& dates) {
    std::vector<std::uint32_t> rows(grid_.rows());
    std::iota(rows.begin(), rows.end(), 0U);
    std::vector<Panel> parts;
    for (std::size_t k = 0; k < dates.size(); ++k) {
      const Timeline timeline = read_dates(with_dates_in(grid_, roles_, dates[k]));
      if (timeline.dates.empty())
        fail("cannot read the dates under {}", quote(grid_.name(dates[k])));
      require_dated_numbers(assets.columns[k], timeline);
      parts.push_back(series(assets.names[k], assets.columns[k], assets.declared, timeline, rows));
    }
    grid_.log.remark("series side by side, joined by date");
    return join(parts, assets.names, grid_.log);
  }

  Grid& grid_;
  const ReturnsRequest& request_;
  DateOrder order_;
  bool joined_;
  Roles roles_;
  std::optional<std::size_t> probabilities_;
  Timeline timeline_;
};

}  // namespace

std::string Panel::place(std::size_t i, std::size_t j) const {
  return fmt::format("line {}, column {}{} ({}{})", line(i, j), origins[j].column + 1,
                     origins[j].file.empty() ? "" : " of " + origins[j].file, quote(names[j]),
                     dates.empty() ? "" : " on " + dates[i].iso());
}

Panel make_panel(Grid& grid, const ReturnsRequest& request, DateOrder order, FileKind kind) {
  if (grid.rows() == 1) fail("there is only 1 row, and at least 2 returns are needed");
  if (const std::size_t count = mark_missing(grid, {"-99.99"})) {
    grid.log.remark("-99.99 read as missing in {}", counted(count, "cell"));
  }
  return PanelMaker(grid, request, order, kind == FileKind::one_of_several).make();
}

}  // namespace lprisk::reader
