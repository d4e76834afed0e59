// Stage 3: what each column of a grid is for.
#pragma once

#include <lprisk/apps/reader/cells/grid.hpp>
#include <lprisk/apps/reader/cells/values.hpp>
#include <lprisk/apps/reader/cells/vocabulary.hpp>

namespace lprisk::reader {

enum class Role {
  excluded,
  empty,
  text,
  date,
  index,    ///< labels the rows: pandas's index, R's row names, an id
  ordinal,  ///< counts rows or periods: a feature perhaps, but not an asset or a demand
  quote,    ///< says more of an asset than its price: its open, its volume
  number,
};

using Roles = std::vector<Role>;
using Columns = std::vector<std::size_t>;

[[nodiscard]] Roles assign_roles(const Grid& grid);

/// The roles in a table of prices or returns, with the request's flags obeyed.
[[nodiscard]] Roles assign_roles(const Grid& grid, const ReturnsRequest& request);

/// The code under which every number in column j is a date.
[[nodiscard]] std::optional<DateCode> date_code(const Grid& grid, std::size_t j);

/// Whether column j merely counts the rows, from 0 or 1.
[[nodiscard]] bool is_row_count(const Grid& grid, std::size_t j);

/// Whether column j has whole numbers from `least` up, all different and all of one length.
[[nodiscard]] bool are_serial_numbers(const Grid& grid, std::size_t j, double least);

/// Throws, naming the place, unless column j has numbers and otherwise only missing cells.
void require_numbers(const Grid& grid, std::size_t j);

/// Notes the columns that are not `used`. Text earns a warning, and so do numbers whose role is a
/// guess: it offers `flag`, with `names` and then those columns.
void note_unused(Grid& grid, const Roles& roles, const Columns& used, std::string_view flag,
                 std::vector<std::string> names);

struct Timeline {
  /// In the file's order, as far as the column is filled. Empty if the file has no dates.
  std::vector<Date> dates;
  std::size_t column = 0;
  bool short_years = false;
  /// Whether day and month may have changed places. The order of the rows is right all the same.
  bool doubtful = false;
  /// Without dates: whether the column that numbers the periods counts down.
  bool counts_down = false;
};

/// Reads the first column of dates, with a column of times if there is one, or else columns of
/// year, month and day. 01/02/2024 needs --date-order unless another row settles it, or both
/// readings order the rows alike and nothing more than the order is `needed`.
enum class DatesNeeded { order, values };
[[nodiscard]] Timeline read_timeline(Grid& grid, const Roles& roles, DateOrder order,
                                     DatesNeeded needed);

/// Whether column j, one of dates, has only times of day.
[[nodiscard]] bool holds_times(const Grid& grid, std::size_t j);

/// Makes column j the only column of dates. Times of day stay.
[[nodiscard]] Roles with_dates_in(const Grid& grid, Roles roles, std::size_t j);

/// For each of `assets`, the column of its dates. They differ if series stand side by side.
[[nodiscard]] Columns dates_of(Grid& grid, const Roles& roles, const Timeline& timeline,
                               const Columns& assets);

/// The rows from oldest to newest; rows of one date keep their order.
[[nodiscard]] std::vector<std::uint32_t> chronological_order(const std::vector<Date>& dates);

struct Assets {
  std::vector<std::string> names;
  Columns columns;
  /// What the names say the figures are.
  Quantity declared = Quantity::detect;
};

/// Where a price is recognised, each ticker's best price, or its returns if those are `wanted` or
/// correct the prices; its other columns become quotes. Elsewhere every column of numbers but a
/// volume. `tickers` is the column of names in a long form.
[[nodiscard]] Assets find_assets(Grid& grid, Roles& roles, Quantity wanted,
                                 const Timeline& timeline, std::optional<std::size_t> tickers);

/// Those of `found` that the flags choose. `wanted` may name other columns of numbers too.
[[nodiscard]] Assets select_assets(const Grid& grid, const Roles& roles, Assets found,
                                   std::vector<std::string> wanted);

/// The places of the `wanted` names, or of all if none is, less the `excluded` ones.
[[nodiscard]] std::vector<std::size_t> choose_names(const std::vector<std::string>& names,
                                                    const std::vector<std::string>& wanted,
                                                    const std::vector<std::string>& excluded);

/// Whether column j is far too large for a price, and moves as one of `columns` does: a market
/// capitalisation, or a fund's assets.
[[nodiscard]] bool is_capitalisation(const Grid& grid, std::size_t j, const Columns& columns);

/// Throws if four neighbours among `columns` move as one asset's open, high, low and close do. A
/// table too short to be sure of earns a warning instead. --assets overrules this.
void refuse_bars(Grid& grid, const Columns& columns);

/// The column that names the asset of each row, if the table may be in long form.
[[nodiscard]] std::optional<std::size_t> ticker_column(const Grid& grid, const Roles& roles,
                                                       const std::vector<Date>& dates);

/// The rows of each asset in a long form. Names that differ only in case are one.
struct RowsByName {
  std::vector<std::string> names;
  std::vector<std::vector<std::uint32_t>> rows;
};
[[nodiscard]] RowsByName group_rows(const Grid& grid, std::size_t tickers);

/// The one of `candidates` that holds a long form's figures. Throws if several may.
[[nodiscard]] std::size_t value_column(const Grid& grid, Columns candidates,
                                       const RowsByName& groups);

struct Feature {
  std::size_t column;
  /// Of a category, in alphabetical order. Its cells now hold places in this list.
  std::vector<std::string> levels = {};
};

/// The `wanted` columns, or else those that are not `taken` and hold numbers, answers or a few
/// categories. Rewrites the cells of the last two as numbers.
[[nodiscard]] std::vector<Feature> find_features(Grid& grid, const Roles& roles,
                                                 const Columns& taken,
                                                 const std::vector<std::string>& wanted);

}  // namespace lprisk::reader
