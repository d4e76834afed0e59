#include <algorithm>
#include <array>

#include <lprisk/apps/reader/bytes/text.hpp>
#include <lprisk/apps/reader/cells/vocabulary.hpp>

namespace lprisk::reader {
namespace {

/// No word below is as long as this, even with its punctuation.
constexpr std::size_t longest_word = 40;

bool is_punctuation(char c) { return !is_letter(c) && !is_digit(c) && c != '#'; }

/// `words` begins and ends with a space.
bool among(std::string_view words, std::string_view text) {
  if (text.size() > longest_word) return false;
  std::string key = fold(text);
  std::erase_if(key, is_punctuation);
  return words.find(' ' + key + ' ') != words.npos;
}

std::string_view spellings(Word word) {
  switch (word) {
    case Word::date:
      return " date dates datetime timestamp datum fecha caldt datadate tradedate asofdate "
             "dato tarih observationdate timeperiod yyyymm yyyymmdd yearmonth дата 日期 日付 ";
    case Word::period:
      return " time period year yr quarter month week weekday day hour data dt ds jahr monat tag "
             "zeit année mois jour año mes día unix epoch mese mês maand woche periode ";
    case Word::year:
      return " year yr jahr année año ";
    case Word::month:
      return " month monat mois mes ";
    case Word::day:
      return " day tag jour día ";
    case Word::time:
      return " time zeit uhrzeit heure hora ";
    case Word::filler:
      return " st nd rd th of de del er m t г 年 月 日 년 월 일 mon tue wed thu fri sat sun monday "
             "tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch "
             "donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi "
             "dimanche lunes martes miércoles jueves viernes sábado domingo ";
    case Word::index:
      return " index idx id row rowid rownames rownumber no nr # obs observation scenario "
             "unnamed0 unnamed01 level0 ";
    case Word::key:
      return " id no nr num number key code ";
    case Word::ticker:
      return " ticker tickers symbol symbols asset assets name stock security instrument tic "
             "permno isin cusip ric code fund variable ";
    case Word::weight:
      return " weight weights w x allocation ";
    case Word::low:
      return " low lower lo min minimum lb lowerbound ";
    case Word::high:
      return " high upper hi max maximum ub upperbound ";
    case Word::probability:
      return " probability probabilities prob ";
    case Word::demand:
      return " demand ";
    case Word::unit:
      return " unit units usd eur gbp chf jpy pct percent pcs kg g m cm mm km s yyyymmdd yyyymm "
             "ddmmyyyy mmddyyyy ";
    case Word::total:
      return " total totals subtotal grandtotal sum summe gesamt average avg mean median min max "
             "std stdev count ";
    case Word::remark:
      return " source sources note notes copyright generated exported downloaded created end rows "
             "disclaimer dtype ";
    case Word::yes:
      return " yes y true t ja oui sí wahr vrai positive pos ";
    case Word::no:
      return " no n false f nein non falsch faux negative neg ";
  }
  return {};
}

std::string_view strip_punctuation(std::string_view text) {
  constexpr std::string_view around = " ._-:/|,'\"()[]";
  text.remove_prefix(std::min(text.find_first_not_of(around), text.size()));
  return text.substr(0, text.find_last_not_of(around) + 1);
}

}  // namespace

bool is_word(std::string_view text, Word word) { return among(spellings(word), text); }

bool starts_with_word(std::string_view text, Word word) {
  const auto end = std::ranges::find_if(text, is_punctuation);
  return is_word(text, word) || is_word({text.begin(), end}, word);
}

bool ends_with_word(std::string_view text, Word word) {
  text = strip_punctuation(text);
  // A capital after a small letter starts a word too, as in CustomerID.
  const auto starts_word = [](char c, char before) {
    return is_punctuation(before) || (c >= 'A' && c <= 'Z' && before >= 'a' && before <= 'z');
  };
  std::size_t start = text.empty() ? 0 : text.size() - 1;
  while (start > 0 && !starts_word(text[start], text[start - 1])) --start;
  return is_word(text.substr(start), word);
}

bool names_labels(std::string_view cell) {
  return is_word(cell, Word::date) || is_word(cell, Word::period) || is_word(cell, Word::index) ||
         is_word(cell, Word::ticker);
}

bool names_time(std::string_view name) {
  return starts_with_word(name, Word::date) || ends_with_word(name, Word::date) ||
         ends_with_word(name, Word::period);
}

std::optional<int> parse_month(std::string_view text) {
  // English, German, French, Spanish, Italian, Portuguese, Dutch, Polish and Russian. A name may be
  // cut to three letters or more.
  constexpr std::array<std::string_view, 12> months = {
      " january januar jänner janvier enero gennaio janeiro januari styczeń январь января",
      " february februar février febrero febbraio fevereiro februari luty февраль февраля",
      " march märz mrz mars marzo março maart mrt marzec марта",
      " april avril abril aprile kwiecień апрель апреля",
      " may mai mayo maggio maio mei maj май мая",
      " june juni juin junio giugno junho czerwiec июнь июня",
      " july juli juillet julio luglio julho lipiec июль июля",
      " august août agosto augustus sierpień августа",
      " september septembre septiembre settembre setembro wrzesień сентябрь сентября",
      " october oktober octobre octubre ottobre outubro październik октябрь октября",
      " november novembre noviembre novembro listopad ноябрь ноября",
      " december dezember décembre diciembre dicembre dezembro grudzień декабрь декабря"};
  const std::string start = ' ' + fold(text);
  const auto starts_letter = [](char c) { return (c & 0xC0) != 0x80; };
  if (std::ranges::count_if(start, starts_letter) <= 3) return std::nullopt;
  const auto month = std::ranges::find_if(
      months, [&](std::string_view names) { return names.find(start) != names.npos; });
  if (month == months.end()) return std::nullopt;
  return static_cast<int>(month - months.begin()) + 1;
}

bool means_missing(std::string_view text) {
  // Excel translates #N/A. The longest mark is last.
  constexpr std::array<std::string_view, 18> marks = {
      ".",    "?",    "na",  "n/a", "n.a.", "<na>", "nan",  "-nan", "nat",
      "null", "#n/a", "#na", "#nv", "#n/b", "#n/d", "#i/t", "#н/д", "#n/a n/a"};
  if (text.empty() || text.size() > marks.back().size() || is_digit(text.front())) return false;
  return std::ranges::find(marks, fold(text)) != marks.end();
}

bool is_infinity(std::string_view text) {
  std::string word = fold(text);
  std::erase_if(word, [](char c) { return c == '+' || c == '-'; });
  return word == "inf" || word == "infinity" || word == "∞";
}

std::optional<Field> field_named(std::string_view text) {
  if (text.size() > 3 && is_digit(text[0]) && text.substr(1, 2) == ". ") {
    text.remove_prefix(3);  // Alpha Vantage's "4. close"
  }
  if (among(" adjclose adjustedclose closeadj adjusted adjprice adjustedprice ", text)) {
    return Field::adjusted_close;
  }
  if (among(" close closelast closeprice closingprice pxlast schluss schlusskurs clôture cierre "
            "chiusura fechamento slotkoers zamkniecie zamknięcie 收盘 收盘价 終値 종가 ",
            text)) {
    return Field::close;
  }
  if (among(" price prices last lastprice prc dlyprc mthprc kurs zuletzt cours dernier precio "
            "último prezzo "
            "ultimo preço koers цена nav ",
            text)) {
    return Field::price;
  }
  if (among(" return returns ret dlyret mthret ", text)) return Field::returns;
  if (among(" change retx ", text)) return Field::change;
  if (among(" volume adjvolume pxvolume volumen wolumen umsatz объём объем 成交量 出来高 거래량 ",
            text)) {
    return Field::volume;
  }
  if (among(" open high low adjopen adjhigh adjlow openprice highprice lowprice prevclose vol "
            "pxopen pxhigh pxlow bid ask per openint dividends stocksplits capitalgains eröffn "
            "eröffnung "
            "erster hoch "
            "tief ouv ouverture plushaut plusbas apertura máximo mínimo massimo minimo abertura "
            "máxima mínima otwarcie najwyzszy najnizszy откр макс мин 开盘 始値 시가 ",
            text)) {
    return Field::other;
  }
  return std::nullopt;
}

std::optional<QuoteName> split_quote_name(std::string_view name) {
  if (const auto field = field_named(name)) return QuoteName{*field, {}};
  const auto split = [](std::string_view word, std::string_view rest) -> std::optional<QuoteName> {
    const auto field = field_named(word);
    if (!field) return std::nullopt;
    return QuoteName{*field, std::string(strip_punctuation(rest))};
  };
  // The longest field wins, so that "SPY Adj Close" is not the close of "SPY Adj". Of two fields
  // the better wins, since LOW and OPEN are tickers too.
  std::optional<QuoteName> at_end, at_start;
  for (std::size_t length = std::min(name.size(), longest_word); length-- > 1;) {
    const std::size_t cut = name.size() - length;
    if (!at_end && is_punctuation(name[cut - 1])) {
      at_end = split(name.substr(cut), name.substr(0, cut));
    }
    if (!at_start && is_punctuation(name[length])) {
      at_start = split(name.substr(0, length), name.substr(length));
    }
  }
  return at_start && (!at_end || at_start->field < at_end->field) ? at_start : at_end;
}

}  // namespace lprisk::reader
