// Single numbers, dates and names.
#include <cstdlib>
#include <random>

#include <lprisk/apps/reader/cells/values.hpp>

#include "support.hpp"

namespace lprisk::reader {
namespace {

TEST(Numbers, AreReadInEverySpelling) {
  const std::tuple<const char*, char, double> cases[] = {{"+1.5", '.', 1.5},
                                                         {".5", '.', 0.5},
                                                         {"5.", '.', 5},
                                                         {"1.5E-03", '.', 0.0015},
                                                         {"1,5e+2", ',', 150},
                                                         {"1,234,567.5", '.', 1234567.5},
                                                         {"1.234,5", ',', 1234.5},
                                                         {"1 234,5", ',', 1234.5},
                                                         {"1\u202F234,5", ',', 1234.5},
                                                         {"1\xA0"
                                                          "234",
                                                          ',', 1234},
                                                         {"1'234.5", '.', 1234.5},
                                                         {"12,34,567", '.', 1234567},
                                                         {"1.1%", '.', 0.011},
                                                         {"-2,5 %", ',', -0.025},
                                                         {"(2.5%)", '.', -0.025},
                                                         {"$1,200", '.', 1200},
                                                         {"-$5", '.', -5},
                                                         {"$ (5.25)", '.', -5.25},
                                                         {"12,5 €", ',', 12.5},
                                                         {"\x80"
                                                          "7",
                                                          '.', 7},
                                                         {"CHF 3", '.', 3},
                                                         {"Fr. 3.5", '.', 3.5},
                                                         {" $-   ", '.', 0},
                                                         {"- €", ',', 0},
                                                         {"\u22121.5", '.', -1.5},
                                                         {"1.5-", '.', -1.5},
                                                         {"1e\u22122", '.', 0.01}};
  for (const auto& [text, mark, value] : cases) {
    EXPECT_EQ(parse_number(text, mark).value_or(Number{-77, false}).value, value) << text;
  }
}

TEST(Numbers, NearMissesAreNotNumbers) {
  for (const char* text : {"", "-", ".", "1.2.3", "1,23,4", "0,123.4", "1 2", "--1", "(-1)", "1e",
                           "e5", "0x10", "1.5M", "12 kg", "$5%", "inf", "1e999", "2024-01-02"}) {
    EXPECT_FALSE(is_number(text)) << text;
  }
}

TEST(Numbers, TheFastPathRoundsAsStrtodDoes) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 100'000; ++i) {
    std::string text = std::to_string(random() >> (random() % 64));
    text.insert(1 + random() % text.size(), ".");
    double value = 0;
    ASSERT_EQ(scan_plain(text.data(), text.data() + text.size(), '.', value),
              text.data() + text.size());
    ASSERT_EQ(value, std::strtod(text.c_str(), nullptr)) << text;
  }
}

std::string iso_of(std::string_view text) {
  const auto written = parse_date(text);
  return written ? written->date.iso() : "none";
}

TEST(Dates, AreReadInEverySpelling) {
  for (const char* text : {"2024-03-31",
                           "2024/3/31",
                           "2024.03.31",
                           "31.03.2024",
                           "31/3/24",
                           "31 Mar 2024",
                           "31-MAR-24",
                           "31MAR2024",
                           "March 31st, 2024",
                           "Sun, 31 Mar 2024",
                           "31. März 2024",
                           "2024-Mar-31",
                           "2024年3月31日",
                           "2024-03-31 00:00:00-05:00",
                           "2024-03-31T00:00:00.000Z",
                           "31/03/2024 12:00:00 AM",
                           "Sonntag, 31. März 2024",
                           "31 de marzo de 2024",
                           "31-mrt-24",
                           "31 марта 2024 г.",
                           "2024년 3월 31일",
                           "X2024.03.31",
                           "2024-03-25/2024-03-31"}) {
    EXPECT_EQ(iso_of(text), "2024-03-31") << text;
  }
  for (const char* text :
       {"2024-03", "03/2024", "Mar 2024", "Mar-24", "2024M03", "2024Q1", "Q1 2024"}) {
    EXPECT_EQ(iso_of(text), "2024-03") << text;
  }
  EXPECT_EQ(iso_of("20240331T160501Z"), "2024-03-31T16:05:01");
  EXPECT_EQ(iso_of("20240331 1605"), "2024-03-31T16:05:00");
  EXPECT_EQ(iso_of("2020-W01"), "2019-12-30");
  EXPECT_EQ(iso_of("2021-W01"), "2021-01-04");
  EXPECT_EQ(iso_of("2024-03-31 4:05 pm"), "2024-03-31T16:05:00");
  EXPECT_EQ(iso_of("20240331 16:05:01.25 EST"), "2024-03-31T16:05:01.25");
  for (const char* text : {"2023-02-29", "2024-13-01", "13/13/2024", "2024-00-10", "MAR", "3M",
                           "1.2.3", "2024Q5", "2024-03-31 25:00", "Fund 2024"}) {
    EXPECT_EQ(iso_of(text), "none") << text;
  }
}

TEST(Names, StayTextInCsv) {
  EXPECT_EQ(csv_cell("AAPL"), "AAPL");
  EXPECT_EQ(csv_cell("=1+1"), "'=1+1");
  EXPECT_EQ(csv_cell("@SUM(A1,B1)"), "\"'@SUM(A1,B1)\"");
  EXPECT_EQ(csv_cell("say \"no\""), "\"say \"\"no\"\"\"");
}

TEST(Names, ComeBackFromCsvAsTheyWere) {
  const std::vector<std::string> names = {"=cmd|x", "a \"b\"", "`ls`", "<b>", "@x", "-y", "c;d,e"};
  std::string text = "Date";
  for (const std::string& name : names) text += ',' + csv_cell(name);
  text += "\n2024-01-02,1,2,3,4,5,6,7\n2024-01-03,1,2,3,4,5,6,7\n2024-01-04,1,2,3,4,5,6,7\n";
  EXPECT_EQ(read_returns(file(text)).names, names);
}

TEST(Names, AreUtf8WithoutControlCharacters) {
  const auto read =
      read_returns(file("\"two\nlines\",\x1B[1mbold,\xED\xA0\x80\xFF,a\u202Eb\n"
                        "10,20,30,40\n11,21,31,41\n12,22,32,42\n"));
  EXPECT_THAT(read.names, ElementsAre("two lines", "[1mbold", "í €ÿ", "ab"));
}

TEST(Names, AreFoundInAnyCaseOrElseTheNearestIsOffered) {
  const std::vector<std::string> names = {"AAPL", "Nestlé", "x", "X", "Сбер", "ab", "AB"};
  EXPECT_EQ(find_name(names, " aapl ", "--group"), 0);
  EXPECT_EQ(find_name(names, "NESTLÉ", "--group"), 1);
  EXPECT_EQ(find_name(names, "X", "--group"), 3);
  EXPECT_EQ(find_name(names, "СБЕР", "--group"), 4);
  EXPECT_THAT([&] { return find_name(names, "APPL", "--group"); },
              testing::ThrowsMessage<InvalidInput>(
                  AllOf(HasSubstr("--group"), HasSubstr("nearest name is \"AAPL\""))));
  EXPECT_THAT(
      [] {
        return find_name({"Date", "AAPL Adj Close"}, "AAPL", "--assets");
      },
      testing::ThrowsMessage<InvalidInput>(HasSubstr("nearest name is \"AAPL Adj")));
  EXPECT_THAT([&] { return find_name(names, "Ab", "--group"); },
              testing::ThrowsMessage<InvalidInput>(HasSubstr("only in case")));
}

}  // namespace
}  // namespace lprisk::reader
