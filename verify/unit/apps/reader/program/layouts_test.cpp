// Layouts that are easily misread, each with its right result.
#include "with_files.hpp"

namespace lprisk::test {
namespace {

using Layouts = WithFiles;
using testing::AllOf;

TEST_F(Layouts, AreReadWithoutComplaint) {
  const std::pair<std::string, std::string> cases[] = {
      {newsvendor + "week-labels.csv", "24 order"},
      {"portfolio weekend-rows.csv", "23 COIN STOCK"},
      {"portfolio fred-dot.csv", "22 IDXA IDXB"},
      {"portfolio long-sdmx.csv", "23 EXR.D.AAA EXR.D.BBB"},
      {"portfolio long-sdmx.csv --date-column 5 --name-column currency --value-column OBS_VALUE",
       "23 AAA BBB"},
      {"portfolio two-time-zones.csv", "23 AAA BBB"},
      {"portfolio gbk-names.csv --encoding gbk", "23 乙银行 甲股份"},
      {"fit categorical-feature.csv", "24 intercept region=south region=west size"}};
  for (const auto& [arguments, expected] : cases) {
    EXPECT_EQ(shape(arguments), expected) << arguments;
    EXPECT_EQ(complaints(arguments), "") << arguments;
  }
}

TEST_F(Layouts, AreReadWithAWarningThatQuietKeeps) {
  const std::tuple<std::string, std::string, std::string> cases[] = {
      {"portfolio coingecko-market-cap.csv", "23 price", "\"market_cap\""},
      {"portfolio crsp-prc-and-ret.csv", "24 10001 10002", "\"RET\""},
      {"portfolio datenum-no-header.csv", "23 column 2 column 3", "\"column 1\""},
      {"portfolio quotes-plus-assets.csv", "23 Close", "\"SPX\", \"Gold\""},
      {"portfolio price-100x.csv", "23 AAA BBB", "AAA -99.0% on 2024-03-18"},
      {"portfolio two-year-gap.csv", "22 AAA BBB", "2024-03-18 to 2026-03-19"},
      {"portfolio bundesbank-preamble.csv", "23 BBK.AAA", "BBK.AAA_FLAGS"},
      {"portfolio long-price-extra-column.csv", "23 AAA BBB", "\"Shares\""},
      {"portfolio side-by-side-close.csv", "23 AAA BBB", "times of day differ"},
      {"fit year-feature.csv", "24 a intercept", "\"year\""},
      {"fit customer-id.csv", "24 a intercept", "\"CustomerID\""},
      {"fit sentinel-200.csv", "24 a b intercept", "-200"},
      {newsvendor + "pooled-products.csv", "16 order", "dates repeat"}};
  for (const auto& [arguments, expected, warning] : cases) {
    EXPECT_EQ(shape(arguments), expected) << arguments;
    EXPECT_THAT(complaints(arguments), AllOf(HasSubstr("warning"), HasSubstr(warning)));
  }
}

TEST_F(Layouts, WarnAScriptThatReadsOnlyTheJson) {
  const auto warnings = [&](const std::string& line) { return solve(line)["warnings"].dump(); };
  EXPECT_THAT(warnings("portfolio price-100x.csv"), HasSubstr("AAA -99.0% on 2024-03-18"));
  EXPECT_THAT(warnings("fit sentinel-200.csv"), HasSubstr("-200"));
  EXPECT_THAT(warnings(newsvendor + "pooled-products.csv"), HasSubstr("dates repeat"));
  EXPECT_EQ(warnings("portfolio weekend-rows.csv"), "[]");
}

TEST_F(Layouts, AreRefusedWithARemedy) {
  expect_refusal("portfolio retired-columns.csv", "OLD (16), NEW (13)");
  expect_refusal("portfolio retired-columns.csv", "--assets");
  expect_refusal(newsvendor + "m5-wide.csv", "products seem to run down the rows");
}

TEST_F(Layouts, GiveTheRightAnswers) {
  EXPECT_NEAR(solve(newsvendor + "week-labels.csv")["x"]["order"], 26.7122, 1e-4);
  EXPECT_NEAR(solve("portfolio crsp-prc-and-ret.csv")["x"]["10001"], 0.5503, 1e-4);
  ASSERT_EQ(shell("tr -d \"'\" <single-quoted-classes.csv >bare.csv").status, 0);
  EXPECT_EQ(solve("fit single-quoted-classes.csv --loss logistic -c 0.1")["x"],
            solve("fit bare.csv --loss logistic -c 0.1")["x"]);
}

// All of these hold the same two series of prices.
TEST_F(Layouts, DoNotChangeTheObjective) {
  ASSERT_EQ(shell("mkdir d && cut -d, -f1,2 gbk-names.csv | tail -n +2 >d/BRK.B.csv && "
                  "cut -d, -f1,3 gbk-names.csv | tail -n +2 | sort -r >SAP.csv")
                .status,
            0);
  EXPECT_EQ(shape("portfolio d/BRK.B.csv SAP.csv"), "23 BRK.B SAP");
  const double objective = solve("portfolio gbk-names.csv")["objective"];
  for (const std::string files :
       {"d/BRK.B.csv SAP.csv", "long-sdmx.csv", "two-time-zones.csv", "side-by-side-close.csv",
        "long-price-extra-column.csv", "datenum-no-header.csv"}) {
    EXPECT_EQ(solve("portfolio " + files)["objective"], objective) << files;
  }
  expect_refusal("portfolio d/BRK.B.csv SAP.csv --trace SAP.csv", "is an input");
}

}  // namespace
}  // namespace lprisk::test
