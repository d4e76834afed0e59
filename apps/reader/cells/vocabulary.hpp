// The words that mean something in a table. Case and punctuation do not matter.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lprisk::reader {

enum class Word {
  date,    ///< names a column that can only hold dates
  period,  ///< names a column of dates, or a measurement: "month", "time"
  year,    ///< the parts of a date that is spread over columns
  month,
  day,
  time,
  filler,  ///< adds nothing to the date that it stands in: "Monday", "of"
  index,   ///< names a column that numbers the rows
  key,     ///< ends the name of a column that may identify them: "Order number"
  ticker,  ///< names a column of assets' names
  weight,
  low,  ///< the ends of a limit
  high,
  probability,
  demand,
  unit,    ///< stands in a row of units
  total,   ///< labels a row that sums up the others
  remark,  ///< begins a footer
  yes,
  no,
};

[[nodiscard]] bool is_word(std::string_view text, Word word);
[[nodiscard]] bool starts_with_word(std::string_view text, Word word);
[[nodiscard]] bool ends_with_word(std::string_view text, Word word);

/// Such as "Trade date" or "open_time".
[[nodiscard]] bool names_time(std::string_view name);
/// Whether `cell` names a column that labels the rows: dates, periods, an index or tickers.
[[nodiscard]] bool names_labels(std::string_view cell);

/// From 1, for the name of a month.
[[nodiscard]] std::optional<int> parse_month(std::string_view text);

/// NA, NaN, null, #N/A and their other spellings, and a lone . or ?
[[nodiscard]] bool means_missing(std::string_view text);
[[nodiscard]] bool is_infinity(std::string_view text);

/// What a column of market quotes holds. The first three are prices, in order of preference.
enum class Field { adjusted_close, close, price, returns, change, volume, other };

/// A name such as "Adj Close", "SPY.Close" or "Volume_SPY", in its parts.
struct QuoteName {
  Field field;
  std::string ticker;  ///< may be empty
};

[[nodiscard]] std::optional<Field> field_named(std::string_view text);
[[nodiscard]] std::optional<QuoteName> split_quote_name(std::string_view name);

}  // namespace lprisk::reader
