// One small table of prices, saved in many ways. Each must give the same two rows of returns.
#include "support.hpp"

namespace lprisk::reader {
namespace {

struct Form {
  const char* name;
  std::string text;
};

void PrintTo(const Form& form, std::ostream* out) { *out << form.name; }

const std::string price_rows = "2024-01-12,1000,8\n2024-01-15,1250,10\n2024-01-16,1000,12.5\n";
const std::string price_table = "Date,Café,B\n" + price_rows;
constexpr std::u16string_view wide_text =
    u"\uFEFFDate\tCafé\tB\r\n2024-01-12\t1000\t8\r\n2024-01-15\t1250\t10\r\n"
    u"2024-01-16\t1000\t12.5\r\n";

std::string with_dates(const std::string& name, const std::array<std::string, 3>& dates) {
  return name + ",Café,B\n" + dates[0] + ",1000,8\n" + dates[1] + ",1250,10\n" + dates[2] +
         ",1000,12.5\n";
}

const Form forms[] = {
    {"clean", price_table},
    {"semicolons",
     "Date;Café;B\n12.01.2024;1.000;8\n15.01.2024;1.250,00;10\n16.01.2024;1 000;12,5"},
    {"tabs", "Date\tCafé\tB\n2024-01-12\t1,000\t8\n2024-01-15\t1,250\t10\n2024-01-16\t1e3\t12.5\n"},
    {"spaces", "  Date  Café B\n2024-01-12  1000  8 \n2024-01-15 1250\t10\n2024-01-16 1000 12.5\n"},
    {"printed_by_pandas",
     "            Café     B\nDate\n2024-01-12  1000   8.0\n2024-01-15  1250  10.0\n"
     "2024-01-16  1000  12.5\n\n[3 rows x 2 columns]\n"},
    {"markdown",
     "| Date | Café | B |\n|---|--:|--:|\n| 2024-01-12 | 1000 | 8 |\n| 2024-01-15 | 1250 | 10 |\n"
     "| 2024-01-16 | 1000 | 12.5 |\n"},
    {"quotes_and_currency",
     "\"Date\",\"Café\",\"B\"\n\"Jan 12, 2024\",\"$1,000\",£8\n\"Jan 15, 2024\", \"$1,250.00\" "
     ",£10\n"
     "\"Jan 16, 2024\",\"$1,000\",£12.50\n"},
    {"quoted_decimal_commas",
     "Date,Café,B\n2024-01-12,1.000,8\n2024-01-15,1.250,10\n2024-01-16,1.000,\"12,5\"\n"},
    {"sep_line", "sep=:\nDate:Café:B\n2024-01-12:1000:8\n2024-01-15:1250:10\n2024-01-16:1000:12.5"},
    {"utf8_mark", "\xEF\xBB\xBF" + price_table},
    {"utf16_little", utf16(wide_text, false)},
    {"utf16_big", utf16(wide_text, true)},
    {"utf16_unmarked", utf16(wide_text.substr(1), false)},
    {"windows_1252", "Date,Caf\xE9,B\n" + price_rows},
    {"line_ends", "Date,Café,B\r2024-01-12,1000,8\r\n2024-01-15,1250,10\r\r\n2024-01-16,1000,12.5"},
    {"padded_names", " DATE , Café\u00A0,B \n" + price_rows},
    {"titles", "Prices, 2024\nAll \"closing\" prices; in euros\n\n" + price_table},
    {"padded_title", "Prices,,\n,,\n" + price_table},
    {"date_as_title", "January 2024\n" + price_table},
    {"details", "Account,1234\nExported,2024-02-01\nOwner,Treasury\nRows,3\n\n" + price_table},
    {"comments", "# made on 2024-02-01, 09:00\n" + price_table + "# 3 rows\n"},
    {"header_in_comment", "# Date,Café,B\n" + price_rows},
    {"groups_above", ",Shares,Shares\n" + price_table},
    {"units_below", "Date,Café,B\n(day),(EUR),(USD)\n" + price_rows},
    {"blank_rows",
     "\nDate,Café,B\n\n2024-01-12,1000,8\n \n2024-01-15,1250,10\n,,\n"
     "2024-01-16,1000,12.5\n\n,,\n"},
    {"footers", price_table + "Total,3250,30.5\n\nSource: a bank, 2024\nRows,3\n2024-02-01\n"},
    {"trailing_separators",
     "Date,Café,B\n2024-01-12,1000,8,\n2024-01-15,1250,10,,\n2024-01-16,1000,12.5,\n"},
    {"joined_files",
     "Date,Café,B\n2024-01-12,1000,8\nDate,Café,B\n2024-01-15,1250,10\n2024-01-16,1000,12.5\n"},
    {"pandas_index",
     ",Date,Café,B\n0,2024-01-12,1000,8\n1,2024-01-15,1250,10\n2,2024-01-16,1000,12.5\n"},
    {"pandas_index_twice",
     ",Unnamed: 0,Date,Café,B\n0,4,2024-01-12,1000,8\n1,7,2024-01-15,1250,10\n"
     "2,9,2024-01-16,1000,12.5\n"},
    {"r_row_names",
     "\"Date\" \"Café\" \"B\"\n\"1\" 2024-01-12 1000 8\n\"2\" 2024-01-15 1250 10\n"
     "\"3\" 2024-01-16 1000 12.5\n"},
    {"r_dates_as_row_names", "Café,B\n" + price_rows},
    {"unnamed_dates", ",Café,B\n" + price_rows},
    {"dates_last",
     "Café,B,Date\n1000,8,2024-01-12\n1250,10,2024-01-15\n1000,12.5,2024-01-16\n"
     "3250,30.5,Total\n"},
    {"notes_column",
     "Date,Café,B,Note\n2024-01-12,1000,8,\"up 2, then\n3\"\n2024-01-15,1250,10\n"
     "2024-01-16,1000,12.5,total\n"},
    {"month_first", with_dates("Date", {"1/12/2024", "1/15/2024", "1/16/2024"})},
    {"day_first", with_dates("Date", {"12/01/24", "15/01/24", "16/01/24"})},
    {"yyyymmdd", with_dates("when", {"20240112", "20240115", "20240116"})},
    {"serials", with_dates("Date", {"45303", "45306", "45307"})},
    {"unnamed_serials", with_dates("", {"45303", "45306", "45307"})},
    {"unix_seconds", with_dates("time", {"1705017600", "1705276800", "1705363200"})},
    {"unix_milliseconds", with_dates("Date", {"1705017600000", "1705276800000", "1705363200000"})},
    {"date_in_parts", with_dates("Year,Month,Day", {"2024,1,12", "2024,1,15", "2024,1,16"})},
    {"newest_first", "Date,Café,B\n2024-01-16,1000,12.5\n2024-01-15,1250,10\n2024-01-12,1000,8\n"},
    {"shuffled", "Date,Café,B\n2024-01-15,1250,10\n2024-01-16,1000,12.5\n2024-01-12,1000,8\n"},
    {"long_form",
     "date,ticker,price\n2024-01-12,Café,1000\n2024-01-15,Café,1250\n2024-01-16,Café,1000\n"
     "2024-01-16,B,12.5\n2024-01-15,b,10\n2024-01-12,B,8\n"},
    {"long_form_without_header",
     "Café,2024-01-12,1000\nB,2024-01-12,8\nCafé,2024-01-15,1250\nB,2024-01-15,10\n"
     "Café,2024-01-16,1000\nB,2024-01-16,12.5\n"},
    {"long_form_quotes",
     "Date,Symbol,Open,Close,Volume\n2024-01-12,Café,7,1000,50\n2024-01-12,B,7,8,50\n"
     "2024-01-15,Café,7,1250,60\n2024-01-15,B,7,10,60\n2024-01-16,Café,7,1000,70\n"
     "2024-01-16,B,7,12.5,70\n"},
    {"yfinance",
     "Price,Adj Close,Adj Close,Close,Close,Volume,Volume\nTicker,Café,B,Café,B,Café,B\n"
     "Date,,,,,,\n2024-01-12,1000,8,7,7,50,50\n2024-01-15,1250,10,7,7,60,60\n"
     "2024-01-16,1000,12.5,7,7,70,70\n"},
    {"yfinance_by_ticker",
     "Ticker,Café,Café,B,B\nPrice,Close,Volume,Close,Volume\nDate,,,,\n2024-01-12,1000,50,8,50\n"
     "2024-01-15,1250,60,10,60\n2024-01-16,1000,70,12.5,70\n"},
    {"yfinance_close_only", "Price,Close,Close\nTicker,Café,B\nDate,,\n" + price_rows},
    {"yfinance_without_index",
     "Date,Close,Close,Volume,Volume\n,Café,B,Café,B\n2024-01-12,1000,8,50,50\n"
     "2024-01-15,1250,10,60,60\n2024-01-16,1000,12.5,70,70\n"},
    {"bloomberg", ",Café,B\n,Last Price,Last Price\nDates,PX_LAST,PX_LAST\n" + price_rows},
    {"bloomberg_with_volumes",
     ",Café,,B,\n,Last Price,Volume,Last Price,Volume\nDates,PX_LAST,PX_VOLUME,PX_LAST,PX_VOLUME\n"
     "2024-01-12,1000,50,8,50\n2024-01-15,1250,60,10,60\n2024-01-16,1000,70,12.5,70\n"},
    {"long_form_in_german",
     "Datum;Aktie;Kurs;Umsatz\n12.01.2024;Café;1000;5\n12.01.2024;B;8;5\n15.01.2024;Café;1250;6\n"
     "15.01.2024;B;10;6\n16.01.2024;Café;1000;7\n16.01.2024;B;12,5;7\n"},
    {"side_by_side",
     "Date,Café,,Date,B\n2024-01-12,1000,,2024-01-12,8\n2024-01-15,1250,,2024-01-15,10\n"
     "2024-01-16,1000,,2024-01-16,12.5\n"},
    {"side_by_side_with_own_dates",
     "Café,,,B,\nTanggal,PX_LAST,,Tanggal,PX_LAST\n2024-01-12,1000,,2024-01-12,8\n"
     "2024-01-13,7,,2024-01-15,10\n2024-01-15,1250,,2024-01-16,12.5\n2024-01-16,1000,,,\n"},
    {"details_below_the_header",
     ",Café,B\n,Rate,Rate\nDecimals,2,2\nMultiplier,1,1\nunit,USD,GBP\n"
     "last update,2024-02-01 16:00:00,2024-02-01 16:00:00\n" +
         price_rows},
    {"details_above_the_header",
     "Series,One,Two\nMultiplier:,1,1\nCurrency:,NA,NA\nIdentifier:,H/A,H/B\nTime Period,Café,B\n" +
         price_rows},
    {"day_of_download_first",
     "realtime,date,Café,B\n2024-02-01,2024-01-12,1000,8\n2024-02-01,2024-01-15,1250,10\n"
     "2024-02-01,2024-01-16,1000,12.5\n"},
    {"long_form_with_descriptions",
     "freq,currency,TIME_PERIOD,OBS_VALUE,DECIMALS\nD,Café,2024-01-12,1000,0\nD,Café,2024-01-15,"
     "1250,0\n"
     "D,Café,2024-01-16,1000,0\nD,B,2024-01-12,8,1\nD,B,2024-01-15,10,1\nD,B,2024-01-16,12.5,1\n"},
    {"each_market_at_its_close",
     "Date,Café,B\n2024-01-12 17:30+01:00,1000,\n2024-01-12 16:00-05:00,,8\n2024-01-15 "
     "17:30+01:00,1250,\n"
     "2024-01-15 16:00-05:00,,10\n2024-01-16 17:30+01:00,1000,\n2024-01-16 16:00-05:00,,12.5\n"},
    {"midnights_in_utc",
     "Date,Café,B\n2024-01-11 23:00Z,1000,\n2024-01-12 05:00Z,,8\n2024-01-14 23:00Z,1250,\n"
     "2024-01-15 05:00Z,,10\n2024-01-15 23:00Z,1000,\n2024-01-16 05:00Z,,12.5\n"},
    {"single_quotes",
     "Date,Café,B\n'2024-01-12','1000','8'\n'2024-01-15','1250','10'\n'2024-01-16','1000','12.5'"
     "\n"},
    {"lines_in_quotes",
     "\"Date,\"\"Café\"\",B\"\n\"2024-01-12,1000,8\"\n\"2024-01-15,1250,10\"\n"
     "\"2024-01-16,1000,12.5\"\n"},
    {"commas_padded_with_semicolons",
     "Date,Café,B;;\n2024-01-12,1000,8;;\n2024-01-15,1250,10;;\n2024-01-16,1000,12.5;;\n"},
    {"german_missing_mark",
     "Datum;Café;B\n11.01.2024;#NV;7\n12.01.2024;1000 kr.;8\n15.01.2024;1250 kr.;10\n"
     "16.01.2024;1000 kr.;12,5\n"},
    {"named_unix_seconds",
     with_dates("at", {"1705017600", "1705276800", "1705363200"}) + "1705449600,,\n1705536000,,\n"},
    {"unix_nanoseconds", with_dates("open_time", {"1705017600000000000", "1705276800000000000",
                                                  "1705363200000000000"})},
    {"named_serials", with_dates("Valuation date", {"45303", "45306", "45307"})},
    {"yyyymmddhhmm", with_dates("stamp", {"202401120000", "202401150000", "202401160000"})},
    {"quantmod",
     "Index,Café.Close,Café.Adjusted,B.Volume,B.Close\n2024-01-12,7,1000,50,8\n"
     "2024-01-15,7,1250,60,10\n2024-01-16,7,1000,70,12.5\n"},
};

class SavedAs : public testing::TestWithParam<Form> {};

TEST_P(SavedAs, GivesTheSameReturns) {
  const Returns read = read_returns(file(GetParam().text));
  EXPECT_THAT(read.names, ElementsAre("Café", "B"));
  EXPECT_THAT(read.dates, ElementsAre("2024-01-15", "2024-01-16"));
  EXPECT_THAT(read.values, near({0.25, 0.25, -0.2, 0.25}));
}

INSTANTIATE_TEST_SUITE_P(Forms, SavedAs, testing::ValuesIn(forms),
                         testing::PrintToStringParamName());

TEST(Headers, MayBeAbsentOrNumeric) {
  const auto names = [](const std::string& text, const Format& format = {}) {
    const Returns read = read_returns(file(text), {}, format);
    EXPECT_EQ(read.rows, 2) << text;
    return read.names;
  };
  EXPECT_THAT(names(price_rows), ElementsAre("column 2", "column 3"));
  EXPECT_THAT(names("Closing prices\n" + price_rows), ElementsAre("column 2", "column 3"));
  EXPECT_THAT(names("Date,7203,6758\n" + price_rows), ElementsAre("7203", "6758"));
  EXPECT_THAT(names(",7203,6758\n" + price_rows), ElementsAre("7203", "6758"));
  EXPECT_THAT(names("0,1\n0.1,-0.2\n-0.1,0.2\n"), ElementsAre("0", "1"));
  EXPECT_THAT(names(",0,1\n0,0.1,-0.2\n1,-0.1,0.2\n"), ElementsAre("0", "1"));
  EXPECT_THAT(names("1.5,2.5\n0.1,-0.2\n-0.1,0.2\n", {.header = true}), ElementsAre("1.5", "2.5"));
}

TEST(Ambiguity, NamesTheFlagThatSettlesIt) {
  const std::string tickers = "7203,6758\n10.5,20.5\n10.6,20.6\n10.7,20.7\n10.8,20.8\n";
  EXPECT_THAT(returns_refusal(tickers), says("line 1", "--header", "--no-header"));
  EXPECT_EQ(read_returns(file(tickers), {}, {.header = true}).rows, 3);
  EXPECT_EQ(read_returns(file(tickers), {}, {.header = false}).rows, 4);

  const std::string marks = "Week;Sales\n1;1,200\n2;950\n";
  EXPECT_THAT(refusal([&] { return read_demand(file(marks)); }), says("\"1,200\"", "--decimal"));
  EXPECT_THAT(read_demand(file(marks), {}, {.decimal = DecimalMark::point}).values,
              ElementsAre(1200, 950));
  EXPECT_THAT(read_demand(file(marks), {}, {.decimal = DecimalMark::comma}).values,
              ElementsAre(1.2, 950));

  const std::string days = with_dates("Date", {"01/02/2024", "02/02/2024", "01/03/2024"});
  EXPECT_THAT(returns_refusal(days), says("line 2", "01/02/2024", "--date-order"));
  EXPECT_THAT(read_returns(file(days), {}, {.date_order = DateOrder::day_first}).dates,
              ElementsAre("2024-02-02", "2024-03-01"));
  EXPECT_THAT(read_returns(file(days), {}, {.date_order = DateOrder::month_first}).dates,
              ElementsAre("2024-01-03", "2024-02-02"));
}

TEST(Ambiguity, OfPointsInASingleColumn) {
  constexpr std::string_view sales = "Sales\n1.200\n950\n1.010\n";
  EXPECT_THAT(refusal([&] { return read_demand(file(sales)); }), says("\"1.200\"", "--decimal"));
  EXPECT_THAT(read_demand(file(sales), {}, {.decimal = DecimalMark::comma}).values,
              ElementsAre(1200, 950, 1010));
  EXPECT_THAT(refusal([] { return read_demand(file("Monat;A\n01.2024;1.200\n02.2024;1.300\n")); }),
              says("\"1.200\"", "--decimal"));
}

TEST(Ambiguity, ThatCannotChangeTheResultIsOnlyAWarning) {
  const std::string days = with_dates("Date", {"01/02/2024", "01/03/2024", "01/04/2024"});
  EXPECT_THAT(read_returns(file(days)).notes.warnings, ElementsAre(HasSubstr("--date-order")));
  EXPECT_THAT(returns_refusal(days, {.from = "2024-01-03"}), says("--date-order"));
}

TEST(Ambiguity, FarDownTheFileIsCaughtToo) {
  std::string text = "Week;Sales\n";
  for (int i = 1; i <= 2000; ++i) text += std::to_string(i) + ";7\n";
  EXPECT_EQ(read_demand(file(text + "2001;7,5\n")).values.back(), 7.5);
  EXPECT_THAT(refusal([&] { return read_demand(file(text + "2001;1.200\n")); }),
              says("line 2002", "--decimal"));
}

TEST(Faults, AreRefusedWithTheirPlace) {
  const std::string top = "Date,A,B\n2024-01-10,10,20\n";
  const std::string rest = "2024-01-15,12,22\n2024-01-16,13,23\n2024-01-17,14,24.5\n";
  const std::pair<const char*, const char*> cases[] = {
      {"2024-01-11,11,abc\n", "column 3 (\"B\"): \"abc\" is not a number"},
      {"2024-01-11,-,21\n", "column 2"},
      {"2024-01-11,-inf,21\n", "not a finite number"},
      {"2024-01-11,1e999,21\n", "1e999"},
      {"2024-01-11,\"11,5\",21.5\n", "--decimal"},
      {"2024-01-11,1,100,21\n", "4 cells"},
      {"11\n", "1 cell"},
      {"2024-02-30,11,21\n", "not a date"},
      {"soon,11,21\n", "not a date"},
      {",11,21\n", "date is missing"},
      {"Second half\n", "among the rows"},
      {"2024-01-11,\"11,21\n", "quotation mark"},
      {"2024-01-11,\"11,21\n2024-01-12,\"11,21\n", "quotation mark"}};
  for (const auto& [row, cause] : cases) {
    EXPECT_THAT(returns_refusal((top + row).append(rest)), says("test.csv: line 3", cause));
  }
  EXPECT_THAT(returns_refusal("Date,A,A\n" + rest), says("duplicate", "columns 2 and 3", "\"A\""));
  EXPECT_THAT(returns_refusal("1.5 2.5 3.5\n1.5 2.5\n1.5 2.5 3.5\n"), says("line 2", "2 cells"));
  EXPECT_THAT(returns_refusal(with_dates("Date", {"13/01/2024", "01/14/2024", "01/15/2024"})),
              says("line 2", "line 3", "day first"));
  EXPECT_THAT(returns_refusal("Date,A,Date,B\n2024-01-10,10,2024-01-10,20\n"
                              "2024-01-11,11,2024-01-12,21\n2024-01-12,12,,22\n"),
              says("line 4, column 3", "date is missing"));
  EXPECT_THAT(returns_refusal("period,asset,price\n1,A,10\n2,A,11\n1,B,12\n2,B,13\n"),
              says("\"asset\"", "long form needs dates"));
  EXPECT_THAT(returns_refusal("A,B\n10,#VALUE!\n11,#VALUE!\n12,#VALUE!\n"),
              says("line 2, column 2"));
  EXPECT_THAT(
      returns_refusal("A,A Close,A Open\n10,10,9\n11,12,9\n13,11,9\n", {.assets = {"1", "A"}}),
      says("duplicate", "\"A\""));
  EXPECT_THAT(returns_refusal("Name,2024-01-10,2024-01-11\nA,10,11\nB,20,21\nC,30,31\n"),
              says("transpose"));
}

}  // namespace
}  // namespace lprisk::reader
