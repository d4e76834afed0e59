// The flags that overrule a guess.
#include "support.hpp"

namespace lprisk::reader {
namespace {

std::vector<double> demands(std::string_view text, const Format& format) {
  return read_demand(file(text), {.demand = "n"}, format).values;
}

std::string format_refusal(std::string_view text, const Format& format) {
  return refusal([&] { return read_demand(file(text), {.demand = "n"}, format); });
}

TEST(Overrides, WhereNeedsOneOfTheValuesOfEachColumn) {
  constexpr std::string_view text =
      "shop,item,n\n1,tea,1\n2,tea,2\n01,Cake,4\n1,NA,8\n1,tea,16\n2,jam,x\n";
  EXPECT_THAT(demands(text, {.where = {"item=TEA"}}), ElementsAre(1, 2, 16));
  EXPECT_THAT(demands(text, {.where = {"item=cake", "shop=1", "2=NA"}}), ElementsAre(4, 8));
  EXPECT_THAT(format_refusal(text, {.where = {"item=te"}}), says("\"te\"", "tea, Cake, NA"));
  EXPECT_THAT(format_refusal(text, {.where = {"item=cake", "shop=2"}}), says("every --where"));
  EXPECT_THAT(format_refusal(text, {.where = {"iten=tea"}}), says("--where", "\"item\""));
  EXPECT_THAT(format_refusal(text, {.where = {"tea"}}), says("COLUMN=VALUE"));
}

TEST(Overrides, MissingTakesWordsAndNumbers) {
  EXPECT_THAT(demands("a,n\n1,5\n2,nd\n3,-200.0\n4,..\n5,7\n", {.missing = {"ND", "-200", ".."}}),
              ElementsAre(5, 7));
}

TEST(Overrides, SkipPassesOverAnything) {
  constexpr std::string_view text = "\"open quote\n1,2,3\nn\n5\n7\n";
  EXPECT_THAT(demands(text, {.skip = 2}), ElementsAre(5, 7));
  EXPECT_THAT(format_refusal("a\nn\n5\n-7\n", {.skip = 1}), says("line 4"));
  EXPECT_THAT(format_refusal(text, {.skip = 9}), says("--skip is 9", "5 lines"));
}

TEST(Overrides, ExcludeTakesColumnsAndAssets) {
  const auto names = [](std::string_view text, const std::string& name) {
    return read_returns(file(text), {}, {.exclude = {name}}).names;
  };
  constexpr std::string_view quotes =
      "A Open,A Close,B Open,B Close\n9,10,9,20\n9,11,9,21\n9,12,9,20\n";
  EXPECT_THAT(names(quotes, "a"), ElementsAre("B"));
  EXPECT_THAT(names("Adj Close,Close\n10,20\n11,21\n12,20\n", "1"), ElementsAre("Close"));
  EXPECT_THAT(names("date,name,price\n2024-01,A,5\n2024-01,B,5\n2024-02,B,6\n2024-03,B,5\n", "A"),
              ElementsAre("B"));
  EXPECT_THAT(returns_refusal(quotes, {}, {.exclude = {"C"}}), says("--exclude", "\"C\""));
  EXPECT_THAT(returns_refusal(quotes, {}, {.exclude = {"A", "B"}}), says("no asset"));
  EXPECT_THAT(format_refusal("a,n\n1,5\n2,7\n", {.exclude = {"b"}}), says("--exclude", "\"b\""));
}

TEST(Overrides, AssetsMayBeWhatLookedLikeDates) {
  constexpr std::string_view text =
      "Nikkei,B\n38001,5.5\n38020,5.6\n38025,5.4\n38050,5.5\n38061,5.7\n";
  EXPECT_THAT(read_returns(file(text)).notes.warnings, Contains(HasSubstr("spreadsheet's dates")));
  EXPECT_THAT(read_returns(file(text), {.assets = {"Nikkei", "B"}}).dates, IsEmpty());
}

TEST(Overrides, EncodingIsAskedForOnlyIfTheTextLooksGarbled) {
  const std::tuple<const char*, const char*, const char*> cases[] = {
      {"\xD1\xE1\xE5\xF0", "cp1251", "Сбер"},
      {"\x83\\\x83j\x81[", "shift_jis", "ソニー"},
      {"\xBB\xEF\xBC\xBA", "euc-kr", "삼성"}};
  for (const auto& [bytes, encoding, name] : cases) {
    const std::string text = bytes + std::string("\n10\n11\n10\n");
    EXPECT_THAT(read_returns(file(text)).notes.warnings, ElementsAre(HasSubstr("--encoding")));
    EXPECT_THAT(read_returns(file(text), {}, {.encoding = encoding}).names, ElementsAre(name));
  }
  EXPECT_THAT(read_returns(file("Gr\xF6\xDF"
                                "e\n10\n11\n10\n"))
                  .notes.warnings,
              IsEmpty());
  EXPECT_THAT(format_refusal("n\n5\n\xFF\n", {.encoding = "utf-8"}), says("line 3", "--encoding"));
  EXPECT_THAT(format_refusal("n\n5\n7\n", {.encoding = "runic"}), says("\"runic\"", "iconv -l"));
}

}  // namespace
}  // namespace lprisk::reader
