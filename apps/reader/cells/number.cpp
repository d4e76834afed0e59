// Numbers with signs, units and separators.
#include <algorithm>
#include <initializer_list>
#include <string>

#include <lprisk/apps/reader/cells/values.hpp>

namespace lprisk::reader {
namespace {

using Affixes = std::initializer_list<std::string_view>;

const Affixes minus_signs = {"-", "−", "–", "‐", "‑", "－"};
const Affixes currencies = {"US$", "R$",  "CA$", "AU$", "A$",  "C$",  "HK$", "NZ$", "S$",  "$",
                            "€",   "£",   "¥",   "￥",  "₹",   "₩",   "₽", "₺",   "₪",   "zł",
                            "kr.", "kr",  "Kč",  "Ft",  "Fr.", "USD", "EUR", "GBP", "CHF", "JPY",
                            "CAD", "AUD", "NZD", "HKD", "SGD", "CNY", "INR", "SEK", "NOK", "DKK",
                            "PLN", "CZK", "HUF", "BRL", "MXN", "ZAR"};

bool strip_front(std::string_view& text, Affixes affixes) {
  for (const std::string_view affix : affixes) {
    if (text.starts_with(affix.front()) && text.starts_with(affix)) {
      text = trim(text.substr(affix.size()));
      return true;
    }
  }
  return false;
}

bool strip_back(std::string_view& text, Affixes affixes) {
  for (const std::string_view affix : affixes) {
    if (text.ends_with(affix.back()) && text.ends_with(affix)) {
      text = trim(text.substr(0, text.size() - affix.size()));
      return true;
    }
  }
  return false;
}

bool strip_parentheses(std::string_view& text) {
  if (!text.starts_with('(') || !text.ends_with(')')) return false;
  text = trim(text.substr(1, text.size() - 2));
  return true;
}

struct Signs {
  bool negative = false;
  bool percent = false;
};

/// Takes at most one sign and one unit from around the digits, in any order.
Signs strip_signs(std::string_view& text) {
  Signs signs;
  bool has_sign = false;
  bool has_unit = false;
  while (!text.empty() && !(is_digit(text.front()) && is_digit(text.back()))) {
    if (!has_sign && (strip_parentheses(text) || strip_front(text, minus_signs) ||
                      strip_back(text, minus_signs))) {
      has_sign = signs.negative = true;
    } else if (!has_sign && strip_front(text, {"+"})) {
      has_sign = true;
    } else if (!has_unit && strip_back(text, {"%"})) {
      has_unit = signs.percent = true;
    } else if (!has_unit && (strip_front(text, currencies) || strip_back(text, currencies))) {
      has_unit = true;
    } else {
      break;
    }
  }
  return signs;
}

/// Excel's accounting format shows 0 as a currency sign and a dash.
bool is_accounting_zero(std::string_view cell) {
  if (cell.find('-') == cell.npos) return false;
  const std::string cleaned = clean(cell);
  std::string_view text = cleaned;
  // A code such as CAD- could be a name.
  const Affixes signs = {"$", "€", "£", "¥"};
  return (strip_front(text, signs) || strip_back(text, signs)) && text == "-";
}

std::size_t move_digits(std::string_view& text, std::string& digits) {
  const auto count =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
  digits += text.substr(0, count);
  text.remove_prefix(count);
  return count;
}

/// Moves the whole part, which may be grouped in threes or, as in India, 12,34,567.
bool move_whole_part(std::string_view& text, char decimal_mark, std::string& digits) {
  std::size_t group = move_digits(text, digits);
  const Affixes separators = {decimal_mark == '.' ? "," : ".", " ", "'", "’"};
  const auto separator =
      std::ranges::find_if(separators, [&](std::string_view s) { return text.starts_with(s); });
  if (separator == separators.end()) return true;
  if (group == 0 || group > 3 || digits.front() == '0') return false;
  while (text.starts_with(*separator)) {
    text.remove_prefix(separator->size());
    group = move_digits(text, digits);
    if (group != 3 && (group != 2 || *separator != ",")) return false;
  }
  return group == 3;
}

}  // namespace

std::optional<Number> parse_number(std::string_view cell, char decimal_mark) {
  if (std::ranges::none_of(cell, is_digit)) {
    return is_accounting_zero(cell) ? std::optional(Number{0, false}) : std::nullopt;
  }
  const std::string cleaned = clean(cell);
  std::string_view text = cleaned;
  const Signs signs = strip_signs(text);

  std::string plain;
  if (!move_whole_part(text, decimal_mark, plain)) return std::nullopt;
  if (plain.empty() && !(text.size() > 1 && text[0] == decimal_mark && is_digit(text[1])))
    return std::nullopt;
  if (plain.empty()) plain = "0";
  if (text.starts_with(decimal_mark)) {
    text.remove_prefix(1);
    plain += '.';
    move_digits(text, plain);
  }
  const bool has_exponent = strip_front(text, {"e", "E"});
  if (has_exponent) {
    plain += strip_front(text, minus_signs) ? "e-" : "e";
    if (plain.back() == 'e') strip_front(text, {"+"});
    move_digits(text, plain);
  } else if (signs.percent) {
    plain += "e-2";  // rounds once, so that 1.1% is the same double as 0.011
  }
  if (!text.empty()) return std::nullopt;

  double value = 0;
  const char* end = plain.data() + plain.size();
  if (scan_plain(plain.data(), end, '.', value) != end) return std::nullopt;
  if (signs.percent && has_exponent) value /= 100;
  return Number{signs.negative ? -value : value, signs.percent};
}

}  // namespace lprisk::reader
