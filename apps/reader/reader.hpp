// Reads users' files: one entry point for each use. docs/input-files.md states the rules.
// Nothing here prints. Bad or ambiguous input throws InvalidInput, whose message names the file,
// the place and the flag that settles it. Names and notes are valid UTF-8 without control
// characters.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lprisk::reader {

struct Source {
  /// A path, or "-" for standard input. With `text`, only the name that messages use.
  std::string name;
  /// The bytes of a file that is already in memory.
  std::optional<std::string_view> text = std::nullopt;
};

enum class DecimalMark { detect, point, comma };
enum class DateOrder { detect, day_first, month_first };

/// Settles what a file leaves open. By default everything is detected.
struct Format {
  /// --delimiter comma|semicolon|tab|pipe|space. A ' ' stands for runs of spaces and tabs.
  std::optional<char> delimiter = std::nullopt;
  /// --decimal point|comma
  DecimalMark decimal = DecimalMark::detect;
  /// --date-order dmy|mdy
  DateOrder date_order = DateOrder::detect;
  /// --header, --no-header: whether the table's first row holds names.
  std::optional<bool> header = std::nullopt;
  /// --table N: which of the file's tables, from 1.
  std::size_t table = 1;
  /// --encoding: any name that iconv knows, such as gbk or shift_jis.
  std::string encoding = {};
  /// --skip N: lines to pass over before anything is guessed.
  std::size_t skip = 0;
  /// --missing: further words or numbers that stand for a missing value.
  std::vector<std::string> missing = {};
  /// --where, each as COLUMN=VALUE. A row must match one of the values given for each column.
  std::vector<std::string> where = {};
  /// --exclude: columns, or assets, that are not to be used.
  std::vector<std::string> exclude = {};
  /// --transpose: each row of the file is a series, and the header labels its periods.
  bool transpose = false;
};

/// For standard error.
struct Notes {
  /// One line, without a line end: the file, rows, columns, dates, and what was dropped.
  std::string understood;
  /// One line each, without a "warning:" prefix.
  std::vector<std::string> warnings;
};

/// Complete rows of finite numbers: at least two rows and one column.
struct Sample {
  /// Of the columns in `values`. Without a header they are "column 1", "column 2", ...
  std::vector<std::string> names;
  /// Row after row.
  std::vector<double> values;
  /// One for each row, summing to 1. Empty without --probabilities.
  std::vector<double> probabilities;
  std::size_t rows = 0;
  Notes notes;
};

// Below, a column is given by its name, in any case, or by its number in the file, from 1.
// An empty string means that the flag was not given.

enum class Quantity { detect, prices, returns };

/// Which breaks in the prices a return may span: weekends and holidays, any, or none.
enum class Bridge { closed, all, none };

struct ReturnsRequest {
  Quantity quantity = Quantity::detect;            ///< --prices, --returns
  bool percent = false;                            ///< --percent
  std::vector<std::string> assets = {};            ///< --assets; the result keeps this order
  std::optional<std::size_t> last = std::nullopt;  ///< --last
  std::string from = {};                           ///< --from YYYY[-MM[-DD]], inclusive
  std::string to = {};                             ///< --to, likewise
  std::string probabilities = {};                  ///< --probabilities
  Bridge bridge = Bridge::closed;                  ///< --bridge
  std::string date_column = {};                    ///< --date-column
  std::string name_column = {};                    ///< --name-column: the assets of a long form
  std::string value_column = {};                   ///< --value-column: its prices or returns
};

/// Simple returns as fractions, oldest first, with a column for each asset.
struct Returns : Sample {
  /// When each return ends, in ISO 8601 at the file's precision. Empty if the file has no dates.
  std::vector<std::string> dates;
};

[[nodiscard]] Returns read_returns(const Source& source, const ReturnsRequest& request = {},
                                   const Format& format = {});

/// Joins the files by date. One that holds a single asset names it: AAPL for data/AAPL.csv.
[[nodiscard]] Returns read_joined_returns(const std::vector<Source>& sources,
                                          const ReturnsRequest& request = {},
                                          const Format& format = {});

struct ObservationsRequest {
  std::string response = {};       ///< --response; if empty, the last column, and the notes say so
  std::string probabilities = {};  ///< --probabilities
  /// For the logistic and hinge losses: the response must take two values, numbers or words, and
  /// comes back as -1 and 1. Otherwise numbers are kept, and two words become 0 and 1.
  bool two_classes = false;
  std::vector<std::string> features = {};  ///< --features; the result keeps this order
};

/// `names` and `values` are the features, with no column for an intercept. A category has a column
/// named like "region=west" for each of its values but the first.
struct Observations : Sample {
  std::string response_name;
  std::vector<double> responses;
  /// If the response was recoded: the file's label for the low value, then for the high one.
  std::vector<std::string> classes;
};

[[nodiscard]] Observations read_observations(const Source& source,
                                             const ObservationsRequest& request,
                                             const Format& format = {});

struct DemandRequest {
  std::string demand = {};         ///< --demand; if empty, the only column of numbers
  std::string probabilities = {};  ///< --probabilities
};

/// One column of demands, none negative.
[[nodiscard]] Sample read_demand(const Source& source, const DemandRequest& request = {},
                                 const Format& format = {});

struct Weights {
  /// One for each of the given assets, in their order; 0 for an asset that the file leaves out.
  /// Percent signs are applied. The sum is not checked.
  std::vector<double> values;
  Notes notes;
};

/// --weights: rows of name and weight, or a row of names above a row of weights. A name that is not
/// among `assets` is an error, unless its weight is 0.
[[nodiscard]] Weights read_weights(const Source& source, const std::vector<std::string>& assets,
                                   const Format& format = {});

/// low <= coefficients . weights <= high
struct Limit {
  std::string name;
  double low;   ///< minus infinity for none
  double high;  ///< infinity for none
  /// One for each of the given assets, in their order. Not all are 0.
  std::vector<double> coefficients;
};

struct Limits {
  std::vector<Limit> rows;  ///< at least one
  Notes notes;
};

/// --limits: a header of name, low, high and names of assets, and a row for each limit. An empty
/// coefficient is 0. A name that is not among `assets` is an error, unless its column is all 0.
[[nodiscard]] Limits read_limits(const Source& source, const std::vector<std::string>& assets,
                                 const Format& format = {});

/// The place of `wanted` in `names`, ignoring case and padding. Otherwise throws InvalidInput,
/// which names `flag` and the nearest name.
[[nodiscard]] std::size_t find_name(const std::vector<std::string>& names, std::string_view wanted,
                                    std::string_view flag);

/// `text` as one cell of a comma-separated file: quoted where needed, and behind an apostrophe if a
/// spreadsheet would take it for a formula. The reader undoes both.
[[nodiscard]] std::string csv_cell(std::string_view text);

}  // namespace lprisk::reader
