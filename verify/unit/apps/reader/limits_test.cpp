// Files that are not tables, and tables past the limits.
#include <lprisk/apps/reader/bytes/records.hpp>

#include "support.hpp"

namespace lprisk::reader {
namespace {

std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  for (std::size_t i = 0; i < times; ++i) text += piece;
  return text;
}

TEST(OtherFiles, AreRecognised) {
  EXPECT_THAT(returns_refusal("PK\x03\x04\x14"), says("workbook", "CSV"));
  EXPECT_THAT(returns_refusal("\xD0\xCF\x11\xE0\xA1"), says("workbook", "CSV"));
  EXPECT_THAT(returns_refusal("\x1F\x8B\x08"), says("gzip -dc"));
  EXPECT_THAT(returns_refusal("BZh61AY&SY"), says("bzip2 -dc"));
  EXPECT_THAT(returns_refusal("\n<!DOCTYPE html>\n<p>1,2"), says("web page"));
  EXPECT_THAT(returns_refusal("{\n  \"A\": [1, 2]\n}"), says("JSON"));
  EXPECT_THAT(returns_refusal(std::string(1000, '\0')), says("binary"));
  EXPECT_THAT(returns_refusal("\xFF\xFE"
                              "1"),
              says("UTF-16"));
}

TEST(OtherFiles, APathThatCannotBeReadIsNamed) {
  EXPECT_THAT(refusal([] { return read_returns({"no/such.csv"}); }),
              says("no/such.csv", "No such file"));
  EXPECT_THAT(refusal([] { return read_returns({"."}); }), says("directory"));
}

TEST(Limits, AreStatedWhenPassed) {
  EXPECT_THAT(returns_refusal(std::string(max_line_bytes + 1, '1')), says("line 1", "16 MiB"));
  EXPECT_THAT(returns_refusal(repeated("1,", max_columns + 1)), says("100000 columns"));
  EXPECT_THAT(returns_refusal(repeated("title\n", max_lookahead_lines + 2)), says("10000 lines"));
}

TEST(Limits, ASparseLongFormIsNotSpreadOut) {
  std::string text = "date,ticker,price\n";
  for (int i = 0; i < 3000; ++i) {
    text += std::to_string(1'700'000'000 + i) + ",T" + std::to_string(i) + ",5\n";
  }
  EXPECT_THAT(returns_refusal(text), says("few dates in common", "--assets"));
}

TEST(Limits, AWideTableIsRead) {
  const std::string row = "0.01" + repeated(",-0.02", 19'999) + "\n";
  EXPECT_EQ(read_returns(file(repeated(row, 3))).values.size(), 60'000);
}

/// The input arrives in pieces of 64 KiB. The padding moves their ends through a row.
TEST(Pieces, MayEndAnywhereInARow) {
  for (std::size_t padding = 0; padding < 12; ++padding) {
    std::u16string units = u"\uFEFFa,b" + std::u16string(padding, u' ') + u"\r\n";
    for (int i = 0; i < 3000; ++i) units += u"7.5,\"\U0001F4C8\n\"\r\n";
    const std::string text = utf16(units, false);
    EXPECT_THAT(read_demand(file(text)).values, AllOf(testing::SizeIs(3000), testing::Each(7.5)));
    const std::string faulty = text + utf16(u"-1,x", false);
    EXPECT_THAT(refusal([&] { return read_demand(file(faulty)); }), says("line 6002,"));
  }
}

}  // namespace
}  // namespace lprisk::reader
