// From a table of prices or returns to scenarios.
#include "support.hpp"

namespace lprisk::reader {
namespace {

constexpr std::string_view months =
    "Date,A,B\n2023-11-30,100,10\n2023-12-29,110,10\n2024-01-31,99,12\n2024-02-29,99,15\n"
    "2024-03-28,198,12\n";

TEST(Returns, OneLineSaysWhatWasUnderstood) {
  const Notes notes = read_returns(file(months)).notes;
  EXPECT_EQ(
      notes.understood,
      "test.csv: 4 rows of returns from prices for 2 assets (A, B), 2023-12-29 to 2024-03-28");
  EXPECT_THAT(notes.warnings, IsEmpty());
}

TEST(Returns, AssetsAreChosenByNameOrNumber) {
  const Returns read = read_returns(file(months), {.assets = {"b", "2"}, .last = 2});
  EXPECT_THAT(read.names, ElementsAre("B", "A"));
  EXPECT_THAT(read.values, near({0.25, 0, -0.2, 1}));
  EXPECT_THAT(returns_refusal(months, {.assets = {"AA"}}), says("--assets", "name is \"A\""));
  EXPECT_THAT(returns_refusal(months, {.assets = {"1"}}), says("dates", "not an asset"));
  EXPECT_THAT(returns_refusal(months, {.assets = {"4"}}), says("from 1 to 3"));
  EXPECT_THAT(returns_refusal(months, {.assets = {"A", "a"}}), says("twice"));
}

TEST(Returns, AFaultInAColumnThatIsNotChosenDoesNotMatter) {
  EXPECT_EQ(read_returns(file("A,B\n10,0\n11,oops\n12,\n"), {.assets = {"A"}}).rows, 2);
}

TEST(Returns, AWindowKeepsTheReturnsThatEndInIt) {
  const Returns read = read_returns(file(months), {.from = "2024", .to = "2024-02"});
  EXPECT_THAT(read.dates, ElementsAre("2024-01-31", "2024-02-29"));
  EXPECT_THAT(read.values, near({-0.1, 0.2, 0, 0.25}));
  EXPECT_THAT(returns_refusal(months, {.from = "2025"}), says("2023-11-30 to 2024-03-28"));
  EXPECT_THAT(returns_refusal(months, {.from = "2024", .to = "2023"}), says("after --to"));
  EXPECT_THAT(returns_refusal(months, {.to = "1/2/2024"}), says("--to", "YYYY-MM-DD"));
  EXPECT_THAT(returns_refusal("A\n10\n11\n12\n", {.from = "2024"}), says("need dates"));
}

TEST(Returns, NoneSpansAMissingPriceWithoutABridge) {
  for (const std::string mark : {"", ".", "?", "NA", "NaN", "null", "#N/A", "n/a", "-99.99"}) {
    const std::string text = "Date,A,B\n2024-01-01,10,10\n2024-01-02,11,10\n2024-01-03,12," + mark +
                             "\n2024-01-04,10,20\n2024-01-05,15,30\n";
    const Returns read = read_returns(file(text), {.last = 2, .bridge = Bridge::none});
    EXPECT_THAT(read.values, near({0.1, 0, 0.5, 0.5})) << mark;
    EXPECT_THAT(read.notes.warnings, ElementsAre(HasSubstr("2 of 4 rows for missing values in B")));
  }
  EXPECT_THAT(read_returns(file("A\n10\n11\n\"\"\n10\n15\n")).values, near({0.1, 0.5}));
  EXPECT_THAT(read_returns(file("A,B\n10,10\n11,10\n,\n10,20\n15,30\n")).notes.understood,
              HasSubstr("skipped blank rows in 1 place"));
  EXPECT_THAT(read_returns(file("A\n10\n11\n\n12\n")).notes.warnings,
              ElementsAre(HasSubstr("write NA")));
}

TEST(Returns, InLongFormAnAbsentRowIsAMissingPrice) {
  const std::string text =
      "date,permno,prc\n20240101,11,10\n20240102,11,11\n20240103,11,12\n20240104,11,15\n"
      "20240102,22,5\n20240103,22,6\n20240104,22,3\n";
  EXPECT_THAT(read_returns(file(text)).dates, ElementsAre("2024-01-03", "2024-01-04"));
  EXPECT_EQ(read_returns(file(text), {.assets = {"11"}}).rows, 3);
  EXPECT_THAT(returns_refusal(text + "20240103,22,7\n"), says("lines 7 and 9", "2024-01-03"));
  EXPECT_THAT(returns_refusal(text + "20240101,22,0\n"), says("line 9", "\"22\"", "positive"));
}

TEST(Returns, DuplicateDatesAreNamed) {
  EXPECT_THAT(returns_refusal(std::string(months) + "2024-01-31,99,12\n"),
              says("duplicate date", "lines 4 and 7", "2024-01-31"));
}

TEST(Returns, TimesOrderTheRowsOfOneDay) {
  for (const char* text :
       {"Date,Time,A\n2024-11-03,01:30,12\n2024-11-03,01:00,10\n2024-11-03,02:00,6\n",
        "t A\n2024-11-03 01:30 12\n2024-11-03 01:00 10\n2024-11-03 02:00 6\n",
        "t,A\n2024-11-03 01:00-04:00,10\n2024-11-03 01:30-04:00,12\n2024-11-03 01:00-05:00,6\n"}) {
    EXPECT_THAT(read_returns(file(text), {.quantity = Quantity::prices}).values, near({0.2, -0.5}));
  }
}

TEST(Returns, ADateOrAnIndexIsNeverAnAsset) {
  for (const char* text : {"t,A\n1,10.5\n2,11\n3,12\n", "0,10.5\n1,11\n2,12\n",
                           "Year,A\n2001,10.5\n2002,11\n2003,12\n", "2001,10.5\n2002,11\n2003,12\n",
                           "200111,10.5\n200112,11\n200201,12\n", "id,A\n17,10.5\n4,11\n9,12\n",
                           "    A\n1991.496 10.5\n1991.500 11\n1991.504 12\n",
                           "Period,A\n5,10.5\n6,11\n7,12\n", "Date,A\nW1,10.5\nW2,11\nW3,12\n",
                           "Date,A,Volume\n2024-01,10.5,7\n2024-02,11,8\n2024-03,12,9\n"}) {
    EXPECT_THAT(read_returns(file(text)).values, near({11 / 10.5 - 1, 12 / 11.0 - 1})) << text;
  }
}

TEST(Returns, NorIsACountThatStartsAnywhere) {
  for (const std::string header : {"", "t,A\n", ",A\n", "Index,A\n"}) {
    const bool fractional = header.starts_with(',') || header.starts_with('I');
    std::string text = header;
    for (int i = 0; i < 12; ++i) {
      text += fractional ? std::to_string(2001 + i / 12.0) : std::to_string(251 + i);
      text += i % 2 == 0 ? ",10.5\n" : ",11.5\n";
    }
    EXPECT_EQ(read_returns(file(text)).names.size(), 1) << text;
  }
}

TEST(Returns, NorAreDayNumbersBesidePricesThatWander) {
  const auto names = [](int wobble) {
    std::string text = "A,B\n";
    for (int i = 0; i < 12; ++i) {
      text += std::to_string(100 + i + i / 5 * 2) + ',' + std::to_string(50 + i + i % 2 * wobble) +
              '\n';
    }
    return read_returns(file(text)).names;
  };
  EXPECT_THAT(names(5), ElementsAre("B"));
  EXPECT_THAT(names(0), ElementsAre("A", "B"));
}

TEST(Returns, NewestFirstIsSeenInEveryKindOfPeriod) {
  for (const char* text :
       {"Monat;A\n01.2024;6,0\n12.2023;12,0\n11.2023;10,0\n",
        "Monat;A\n01.2024;6.0\n12.2023;12.0\n11.2023;10.0\n",
        "Mese,A\ngen-24,6\ndic-23,12\nnov-23,10\n",
        "Week,A\n2024-W01,6\n2023-W52,12\n2023-W51,10\n",
        "Date,A\n2024.01,6\n2023.12,12\n2023.11,10\n", "Date,A\n240102,6\n231229,12\n231228,10\n",
        "Period,A\n3,6\n2,12\n1,10\n", ",A\n45303.75,6\n45303.5,12\n45303.25,10\n"}) {
    EXPECT_THAT(read_returns(file(text), {.quantity = Quantity::prices}).values, near({0.2, -0.5}))
        << text;
  }
}

TEST(Returns, AssetsWithTheNamesOfOtherThingsStayAssets) {
  const Returns read = read_returns(
      file("Date,LOW,OPEN,DAY,NA,Index,T. Rowe Price,High Yield\n2024-01,9,9,9.1,9,4100,9,9\n"
           "2024-02,8,8,9.2,8,4150,8,8\n2024-03,9,9,9.3,9,4120,9,9\n"));
  EXPECT_THAT(read.names,
              ElementsAre("LOW", "OPEN", "DAY", "NA", "Index", "T. Rowe Price", "High Yield"));
}

TEST(Returns, QuotesOfOneTickerGiveOneAsset) {
  const std::string rows = "2024-01,9,10,20,500\n2024-02,9,11,30,600\n2024-03,9,11,15,700\n";
  const std::string adjusted = "Date,Open,Close,Adj Close,Volume\n" + rows;
  EXPECT_THAT(read_returns(file(adjusted)).values, near({0.5, -0.5}));
  EXPECT_THAT(read_returns(file(adjusted), {.assets = {"Close"}}).values, near({0.1, 0}));
  EXPECT_THAT(read_returns(file("Date,Open,Close,High,Volume\n" + rows)).values, near({0.1, 0}));
  EXPECT_THAT(returns_refusal(adjusted, {.assets = {"Volume"}}), says("not an asset"));
}

TEST(Returns, OtherColumnsBesideQuotesEarnAWarning) {
  constexpr std::string_view text = "AAPL,Gold Price,Gold Volume\n10,7,100\n11,7,300\n13,8,200\n";
  EXPECT_THAT(read_returns(file(text)).notes.warnings, ElementsAre(HasSubstr("under \"AAPL\"")));
  EXPECT_THAT(read_returns(file(text), {.assets = {"AAPL", "Gold"}}).names,
              ElementsAre("AAPL", "Gold"));
}

TEST(Returns, BesideAPriceAnUnknownColumnIsNoAsset) {
  const auto read = [](const std::string& header) {
    return read_returns(file(header + "\n10,7,20,9\n11,8,19,8\n13,7,22,9\n"));
  };
  EXPECT_THAT(read("NAV,Shares,Net assets,AUM").names, ElementsAre("NAV"));
  EXPECT_THAT(read("Close,SMA_20,RSI,Signal").names, ElementsAre("Close"));
  EXPECT_THAT(read("btc_price,btc_pe,eth_price,eth_pe").names,
              ElementsAre("btc_price", "eth_price"));
  EXPECT_THAT(read("Close,SMA_20,RSI,Volume").notes.warnings,
              ElementsAre(HasSubstr("\"SMA_20\", \"RSI\";")));
  EXPECT_THAT(read("AAPL,NAV,LOW,KO").names, ElementsAre("AAPL", "NAV", "LOW", "KO"));
}

TEST(Returns, ACapitalisationIsKnownByItsFigures) {
  const Returns read =
      read_returns(file("coin,size,yen\n10,1.0e9,9.0e6\n11,1.11e9,8.1e6\n10,1.01e9,8.8e6\n12,1."
                        "21e9,8.2e6\n11,1.12e9,9.1e6\n"));
  EXPECT_THAT(read.names, ElementsAre("coin", "yen"));
  EXPECT_THAT(read.notes.warnings, ElementsAre(HasSubstr("\"size\"")));
}

TEST(Returns, AreTakenInPlaceOfPricesOnlyIfTheyCorrectThem) {
  const auto read = [](const std::string& last_price, const ReturnsRequest& request = {}) {
    return read_returns(file("date,Close,Return\n2024-01,100,\n2024-02,110,0.0953\n2024-03,99,-0."
                             "1054\n2024-04," +
                             last_price + ",0\n"),
                        request)
        .values;
  };
  EXPECT_THAT(read("99"), near({0.1, -0.1, 0}));
  EXPECT_THAT(read("49.5"), near({0.0953, -0.1054, 0}));
  EXPECT_THAT(read("49.5", {.quantity = Quantity::prices}), near({0.1, -0.1, -0.5}));
}

TEST(Quantity, ReturnsAreRecognised) {
  EXPECT_THAT(read_returns(file("A,B\n0.01,-0.02\n0.03,0.04\n")).values,
              ElementsAre(0.01, -0.02, 0.03, 0.04));
  for (const bool percent : {false, true}) {
    EXPECT_THAT(read_returns(file("A,B\n1%,(2%)\n3%,0\n"), {.percent = percent}).values,
                ElementsAre(0.01, -0.02, 0.03, 0));
  }
}

TEST(Quantity, UnclearFiguresNeedAFlag) {
  constexpr std::string_view small = "A,B\n0.05,0.02\n0.06,0.03\n0.03,0.03\n";
  EXPECT_THAT(returns_refusal(small), says("--prices or --returns"));
  EXPECT_EQ(read_returns(file(small), {.quantity = Quantity::returns}).rows, 3);
  EXPECT_EQ(read_returns(file(small), {.quantity = Quantity::prices}).rows, 2);
  EXPECT_THAT(returns_refusal("A,B\n0.5,1.2\n0.8,0.7\n1.1,0.4\n0.9,0.7\n"), says("--returns"));
  EXPECT_THAT(returns_refusal("A\n1.02\n0.97\n1.01\n0.99\n1.03\n"), says("subtract 1"));
  EXPECT_THAT(
      read_returns(file("A\n1.02\n0.97\n1.01\n"), {.quantity = Quantity::returns}).notes.warnings,
      ElementsAre(HasSubstr("subtract 1")));
  EXPECT_THAT(returns_refusal("A,B\n100,0.01\n101,-0.02\n99,0.01\n"), says("\"A\" looks like"));
  EXPECT_THAT(returns_refusal("A\n1%\n-0.02\n3%\n"), says("2 of 3", "percent sign"));
}

TEST(Quantity, DoubtfulUnitsEarnAWarning) {
  constexpr std::string_view percent = "A,B\n1.5,-2.5\n-0.5,0.75\n-3,2\n";
  EXPECT_THAT(read_returns(file(percent)).notes.warnings, ElementsAre(HasSubstr("--percent")));
  EXPECT_THAT(read_returns(file("Date,A\n2024-01-02,0.2\n2024-01-03,-0.15\n")).notes.warnings,
              ElementsAre(HasSubstr("--percent")));
  EXPECT_THAT(read_returns(file("Year,A\n2023,0.2\n2024,-0.15\n")).notes.warnings, IsEmpty());
  const Returns read = read_returns(file(percent), {.percent = true});
  EXPECT_THAT(read.values, near({0.015, -0.025, -0.005, 0.0075, -0.03, 0.02}));
  EXPECT_THAT(read.notes.warnings, IsEmpty());
  EXPECT_THAT(read_returns(file(months), {.quantity = Quantity::returns}).notes.warnings,
              ElementsAre(HasSubstr("look like prices")));
}

TEST(Quantity, APriceMustBePositive) {
  for (const std::string price : {"0", "-11"}) {
    EXPECT_THAT(returns_refusal("A,B\n10,20\n11,21\n12," + price + "\n13,22\n"),
                says("line 4, column 2 (\"B\")", "the price is " + price));
  }
  EXPECT_THAT(returns_refusal("A\n0.01\n-0.02\n0.01\n", {.quantity = Quantity::prices}),
              says("line 3", "--returns"));
}

TEST(Returns, TooFewRowsAreRefused) {
  EXPECT_THAT(returns_refusal(""), says("empty"));
  EXPECT_THAT(returns_refusal("Date,A,B\n"), says("no rows"));
  EXPECT_THAT(returns_refusal("A,B\n0.01,-0.02\n"), says("only 1 row"));
  EXPECT_THAT(returns_refusal("A,B\n10,20\n11,21\n"), says("1 return"));
  EXPECT_THAT(returns_refusal("A,B\n-0.1,\n,0.1\n"), says("no rows", "A (1), B (1)"));
  EXPECT_THAT(returns_refusal(months, {.last = 1}), says("--last"));
}

TEST(Probabilities, AreCheckedAndScaled) {
  const ReturnsRequest request{.probabilities = "prob"};
  const Returns read = read_returns(file("A,prob\n0.1,1\n-0.1,3\n0.2,\n"), request);
  EXPECT_THAT(read.names, ElementsAre("A"));
  EXPECT_THAT(read.probabilities, ElementsAre(0.25, 0.75));
  EXPECT_THAT(read_returns(file("Date,A,prob\n2024-03,12,3\n2024-02,11,1\n2024-01,10,\n"), request)
                  .probabilities,
              ElementsAre(0.25, 0.75));
  EXPECT_THAT(returns_refusal("A,prob\n0.1,1\n-0.1,-3\n", request), says("line 3", "negative"));
  EXPECT_THAT(returns_refusal("A,prob\n0.1,0\n-0.1,0\n", request), says("all zero"));
  EXPECT_THAT(returns_refusal("A,prob\n0.1,0.5\n-0.1,0.5\n"), says("--probabilities"));
}

TEST(Tables, TheFirstIsTakenUnlessAnotherIsPicked) {
  constexpr std::string_view text =
      "Gaps are shown as -99.99 or -999.\n\n  Monthly\n,A ,B\n200101, 1.00,-99.99\n"
      "200102, 2.00, -3.00\n200103,-1.00,  4.00\n\n  Average annual\n,A ,B\n  2001, 5.00,-999\n"
      "  2002,-6.00,7.00\n  2003,8.00,9.00\n\nCopyright 2004\n";
  const Returns first = read_returns(file(text), {.percent = true});
  EXPECT_THAT(first.values, near({0.02, -0.03, -0.01, 0.04}));
  EXPECT_THAT(first.notes.understood, HasSubstr("table 1 (\"Monthly\")"));
  EXPECT_THAT(first.notes.warnings, Contains(HasSubstr("--table")));
  EXPECT_THAT(read_returns(file(text), {.percent = true}, {.table = 2}).dates,
              ElementsAre("2002", "2003"));
  EXPECT_THAT(returns_refusal(text, {}, {.table = 3}), says("has 2 tables"));
}

}  // namespace
}  // namespace lprisk::reader
