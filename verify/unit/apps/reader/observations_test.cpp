// The tables of `fit` and `newsvendor`.
#include <fmt/format.h>

#include "support.hpp"

namespace lprisk::reader {
namespace {

std::string fit_refusal(std::string_view text, const ObservationsRequest& request = {}) {
  return refusal([&] { return read_observations(file(text), request); });
}

std::string demand_refusal(std::string_view text, const DemandRequest& request = {}) {
  return refusal([&] { return read_demand(file(text), request); });
}

TEST(Observations, DatesIndicesAndTextAreNotFeatures) {
  const Observations read = read_observations(
      file(",id,Date,city,y,size,month,garden\n0,71,2024-01-05,Oslo,1.5,30,1,True\n"
           "1,35,2024-01-05,Rome,NA,45,7,False\n2,90,2024-01-06,Oslo,3.5,20,4,False\n"),
      {.response = "Y"});
  EXPECT_THAT(read.names, ElementsAre("size", "month", "garden"));
  EXPECT_THAT(read.values, ElementsAre(30, 1, 1, 20, 4, 0));
  EXPECT_THAT(read.responses, ElementsAre(1.5, 3.5));
  EXPECT_THAT(read.notes.understood, HasSubstr("Date (dates)"));
  EXPECT_THAT(read.notes.warnings,
              ElementsAre(HasSubstr("\"id\" (index)"), HasSubstr("city"), HasSubstr("in y (1)")));
}

TEST(Observations, ACountOrAYearMayBeTheFeature) {
  for (const char* text :
       {"x,y\n1,5.5\n2,7\n3,8\n", "1 5.5\n2 7\n3 8\n", "year,y\n2001,5.5\n2002,7\n2003,8\n"}) {
    const Observations read = read_observations(file(text), {});
    EXPECT_EQ(read.values.size(), 3) << text;
    EXPECT_THAT(read.responses, ElementsAre(5.5, 7, 8));
  }
  EXPECT_THAT(
      read_observations(file("built,year,a,y\n1990,2003,1,5\n1985,2001,4,7\n1999,2003,2,8\n"), {})
          .names,
      ElementsAre("built", "year", "a"));
}

TEST(Observations, RowNumbersUnderOtherNamesAreNotFeatures) {
  const auto read = [](const std::string& names, const std::string& row_name = "") {
    return read_observations(file(names + ",a,y\n" + row_name + "1,5.5,2\n" + row_name +
                                  "2,4.5,7\n" + row_name + "3,6.5,1\n"),
                             {});
  };
  for (const char* name : {"...1", "Serial No.", "PassengerId", "customer_id"}) {
    EXPECT_THAT(read(name).names, ElementsAre("a")) << name;
  }
  EXPECT_THAT(read(",X", "r,").names, ElementsAre("a"));
  EXPECT_THAT(read("X").names, ElementsAre("X", "a"));
  EXPECT_THAT(read("X").notes.warnings, ElementsAre(HasSubstr("counts the rows")));
}

TEST(Observations, SerialNumbersAreLeftOutWithAWarning) {
  const auto read = [](const std::string& name) {
    return read_observations(
        file(name + ",a,y\n7311,1.5,2\n2904,4,7\n8120,2,1\n5517,9,3\n1268,5,5\n"), {});
  };
  for (const char* name : {"CustomerID", "custid", "Order Number", "zip_code"}) {
    EXPECT_THAT(read(name).names, ElementsAre("a")) << name;
    EXPECT_THAT(read(name).notes.warnings, ElementsAre(HasSubstr(name)));
  }
  EXPECT_THAT(read("income").names, ElementsAre("income", "a"));
  EXPECT_THAT(read_observations(file("paid,y\n7311,2\n904,7\n8120,1\n55,3\n1268,5\n"), {}).names,
              ElementsAre("paid"));
}

TEST(Observations, FewValuesOfTextBecomeIndicators) {
  constexpr std::string_view text =
      "region,name,zone,y\nwest,a,7,1\nEast,b,3,2\nnorth,c,7,4\neast,d,3,3\nwest,e,7,9\nnorth,f,3,"
      "2\n"
      "west,g,3,1\n,h,7,2\nwest,i,7,6\n";
  const Observations read = read_observations(file(text), {}, {.exclude = {"zone"}});
  EXPECT_THAT(read.names, ElementsAre("region=north", "region=west"));
  EXPECT_THAT(read.values, ElementsAre(0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0, 1));
  EXPECT_THAT(read.notes.warnings,
              ElementsAre(HasSubstr("text: \"name\""), HasSubstr("region (1)")));
  const Observations named = read_observations(file(text), {.features = {"zone", "name"}});
  EXPECT_THAT(named.names, AllOf(testing::SizeIs(9), Contains("name=i")));
  EXPECT_EQ(named.names.front(), "zone");
  EXPECT_THAT(named.notes.warnings, ElementsAre(HasSubstr("in one row only")));
  EXPECT_THAT(fit_refusal(text, {.features = {"y"}}), says("--features", "in use"));
  EXPECT_THAT(fit_refusal(text, {.features = {"zon"}}), says("--features", "\"zone\""));
}

TEST(Observations, TwoLabelsAreAResponseWhateverTheirOrder) {
  const std::pair<std::string, std::string> pairs[] = {
      {"no", "yes"}, {"FALSE", "TRUE"}, {"nein", "ja"}, {"B", "M"}, {"0", "1"}, {"2", "10"}};
  for (const auto& [low, high] : pairs) {
    const std::string text = fmt::format("a,y\n5.5,{0}\n7.5,{1}\n6.5,{0}\n", high, low);
    const Observations read = read_observations(file(text), {.two_classes = true});
    EXPECT_THAT(read.responses, ElementsAre(1, -1, 1));
    EXPECT_THAT(read.classes, ElementsAre(low, high));
  }
  EXPECT_THAT(read_observations(file("5.5,Yes\n7.5,no\n6.5,YES\n"), {}).responses,
              ElementsAre(1, 0, 1));
}

TEST(Observations, FaultsAreRefusedWithTheirPlace) {
  EXPECT_THAT(fit_refusal("a,y\n5,yes\n7,no\n6,maybe\n"), says("line 4", "third value"));
  EXPECT_THAT(fit_refusal("a,y\n5,0\n7,1\n6,2\n", {.two_classes = true}), says("two classes"));
  EXPECT_THAT(fit_refusal("a,y\n5,1\n7,1\n", {.two_classes = true}), says("only one value"));
  EXPECT_THAT(fit_refusal("a,y\n5,1\n7,oops\n6,1\n"), says("line 3", "oops"));
  EXPECT_THAT(fit_refusal("a,y\n5,1\n7,2\n8,4\noops,3\n"), says("line 5", "oops"));
  EXPECT_THAT(fit_refusal("oops,1.5\n7,2\n8,4\n9,3\n"), says("line 1", "oops"));
  EXPECT_THAT(fit_refusal("a,b,y\n5,-,1\n7,-,2\n6,3,4\n"), says("line 2, column 2"));
  EXPECT_THAT(fit_refusal("size,price\n5,1\n7,2\n", {.response = "prize"}), says("is \"price\""));
  EXPECT_THAT(fit_refusal("5.5,1\n7.5,2\n", {.response = "y"}), says("no header"));
  EXPECT_THAT(fit_refusal("y\n5\n7\n"), says("feature"));
}

TEST(Observations, RowsThatStartWithALabelAreData) {
  const Observations read = read_observations(
      file("firm,a,y\nTotal,1,2\nShell,,\nBP,NA,NA\n#1 Oil,3,5\nEni,5,9\nTotal,9,16\n"), {});
  EXPECT_THAT(read.responses, ElementsAre(2, 5, 9));
  EXPECT_THAT(read.notes.understood, HasSubstr("totals on line 7"));
}

TEST(Observations, SumsWithoutALabelEarnAWarning) {
  EXPECT_THAT(read_observations(file("a,y\n4,2\n3,5\n5,9\n12,16\n"), {}).notes.warnings,
              ElementsAre(HasSubstr("line 5 is the sum")));
}

TEST(Demand, IsTheOnlyColumnOfNumbers) {
  for (const char* text :
       {"1200\n950\n1010\n", "Sales\n\"1,200\"\n950\n\"1,010\"\n",
        "Day,Sales\nSun,NA\nMon,1200\nTue,950\nWed,1010\n",
        "Day,Sales\nSun,\nMon,1200\nTue,950\nWed,1010\n", "Sales\n1 200\n950\n1 010\n",
        "Sales\n1200,0\n950,0\n1010,0\n", "Report for 2024\n\nSales\n1200\n950\n1010\n",
        "Week,Sales\n7,1200\n8,950\n9,1010\n", ",0\n0,1200\n1,950\n2,1010\n",
        "Day,Sales\nMon,1200\nTue,950\nWed,1010\nTotal,3160\n", "1,1200\n2,950\n3,1010\n",
        "Shop,12\nRows,3\n\nMonth,Sales\nJan,1200\nFeb,950\nMar,1010\n",
        "Shop,12\nMonth,Sales\n2024-01,\"1,200\"\n2024-02,950\n2024-03,\"1,010\"\nAverage,1053\n",
        "Report\n\"\"\nSales\n1200\n950\n1010\n", "price,demand\n5,1200\n6,950\n5,1010\n"}) {
    EXPECT_THAT(read_demand(file(text)).values, ElementsAre(1200, 950, 1010)) << text;
  }
}

TEST(Demand, TheDelimiterFitsTheHeaderAndTheRows) {
  for (const char* top : {"Week,Sales\n", "Week no,Units sold\n", "Weekly sales\nWeek,Sales\n"}) {
    for (const char* label : {"Week", "Jan", "2024"}) {
      const std::string text = fmt::format("{0}{1} 1,38\n{1} 2,26\n{1} 3,31\n", top, label);
      EXPECT_THAT(read_demand(file(text)).values, ElementsAre(38, 26, 31)) << text;
    }
  }
  const std::string rows = "Week 1,38\nWeek 2,26\nWeek 3,31\n";
  EXPECT_THAT(read_demand(file("Period Sales\n" + rows)).values, ElementsAre(1.38, 2.26, 3.31));
  EXPECT_THAT(demand_refusal(rows), says("--delimiter comma", "--delimiter space"));
  EXPECT_THAT(read_demand(file(rows), {}, {.delimiter = ','}).values, ElementsAre(38, 26, 31));
}

TEST(Demand, ProductsInRowsAreTurnedOnRequest) {
  for (const char* header : {"Product,Jan,Feb,Mar,Apr,May,Jun", "item_id,d_1,d_2,d_3,d_4,d_5,d_6",
                             "SKU,2024-01,2024-02,2024-03,2024-04,2024-05,2024-06"}) {
    const std::string text =
        header + std::string("\n71,5,9,4,7,3,8\n35,1,0,2,0,4,1\n90,7,7,9,8,6,6\n");
    EXPECT_THAT(demand_refusal(text), says("--transpose --demand 71"));
    EXPECT_THAT(read_demand(file(text), {.demand = "35"}, {.transpose = true}).values,
                ElementsAre(1, 0, 2, 0, 4, 1));
  }
}

TEST(Demand, FaultsAreRefused) {
  EXPECT_THAT(demand_refusal("a,b\n5,6\n7,9\n"), says("a, b", "--demand"));
  EXPECT_THAT(demand_refusal("a\n5\n-7\n"), says("line 3", "negative"));
  EXPECT_THAT(demand_refusal("a\n5\nlots\n7\n"), says("line 3", "lots"));
  EXPECT_THAT(demand_refusal("a\n5\n7\n9x\n"), says("line 4", "9x"));
  EXPECT_THAT(demand_refusal("a\n9x\n5\n7\n"), says("line 2", "9x"));
  EXPECT_THAT(demand_refusal("Day,a\nMon,lots\nTue,5\nWed,7\n"), says("line 2", "lots"));
  EXPECT_THAT(demand_refusal("Day,a\nMon,5\nTue,lots\nWed,7\nThu,8\n"), says("line 3", "lots"));
}

TEST(Demand, ADoubtfulHeaderEarnsAWarning) {
  EXPECT_THAT(read_demand(file("Sales\nlots\n5\n7\n")).notes.warnings,
              ElementsAre(HasSubstr("took line 2")));
  EXPECT_THAT(read_demand(file("0\n5\n7\n")).notes.warnings, ElementsAre(HasSubstr("--header")));
}

TEST(Demand, TakesProbabilities) {
  const Sample read = read_demand(file("units,p\n10,25%\n20,75%\n"), {.probabilities = "2"});
  EXPECT_THAT(read.values, ElementsAre(10, 20));
  EXPECT_THAT(read.probabilities, ElementsAre(0.25, 0.75));
}

}  // namespace
}  // namespace lprisk::reader
