// Closed days, joined files, and the checks of what was read.
#include <chrono>
#include <functional>
#include <random>

#include <fmt/format.h>

#include "support.hpp"

namespace lprisk::reader {
namespace {

using Cell = std::function<std::optional<std::string>(int day)>;

/// Day 0 is Monday, 1 January 2024. A day for which `cells` gives nothing has no row.
std::string calendar(const std::string& names, int days, const Cell& cells) {
  std::string text = "Date," + names + '\n';
  for (int i = 0; i < days; ++i) {
    namespace chrono = std::chrono;
    const chrono::year_month_day date(chrono::sys_days(chrono::year(2024) / 1 / 1) +
                                      chrono::days(i));
    if (const auto row = cells(i)) {
      text +=
          fmt::format("{}-{:02}-{:02},{}\n", static_cast<int>(date.year()),
                      static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), *row);
    }
  }
  return text;
}

double price_on(int day) { return 100 + day * day % 5; }
std::string quoted_on(int day) { return fmt::format("{}", price_on(day)); }
bool is_weekend(int day) { return day % 7 >= 5; }

/// Eight weeks of weekdays, with `gap` in place of the cells from day `first` to day `last`.
Returns with_break(int first, int last, const std::optional<std::string>& gap,
                   const ReturnsRequest& request = {}) {
  return read_returns(file(calendar("A,B", 56,
                                    [&](int day) -> std::optional<std::string> {
                                      if (is_weekend(day)) return std::nullopt;
                                      return day >= first && day <= last
                                                 ? gap
                                                 : quoted_on(day) + ',' + quoted_on(day + 1);
                                    })),
                      request);
}

TEST(ClosedDays, MondaysReturnRunsFromFridayForEveryAsset) {
  const std::string text = calendar("stock,coin", 9, [](int day) {
    return (is_weekend(day) ? "" : quoted_on(day)) + ',' + std::to_string(200 + day);
  });
  const Returns read = read_returns(file(text), {.from = "2024-01-06"});
  EXPECT_THAT(read.dates, ElementsAre("2024-01-08", "2024-01-09"));
  EXPECT_THAT(read.values, near({104 / 101.0 - 1, 207 / 204.0 - 1, 0, 208 / 207.0 - 1}));
  EXPECT_THAT(read.notes.warnings, IsEmpty());
  EXPECT_EQ(read_returns(file(text), {.bridge = Bridge::none}).rows, 5);
  EXPECT_EQ(read_returns(file(text), {.assets = {"coin"}}).rows, 8);
}

TEST(ClosedDays, HolidaysAreSpanned) {
  const std::tuple<int, int, std::optional<std::string>, std::size_t> holidays[] = {
      {16, 16, ".,.", 38}, {18, 21, "100,", 37}, {21, 25, ",", 34}, {17, 25, std::nullopt, 32}};
  for (const auto& [first, last, gap, rows] : holidays) {
    const Returns read = with_break(first, last, gap);
    EXPECT_EQ(read.rows, rows) << first;
    EXPECT_THAT(read.notes.warnings, IsEmpty()) << first;
  }
}

TEST(ClosedDays, ALongerHoleIsLeftOutWithAWarning) {
  const auto warns_of = [](const char* hole) {
    return Contains(AllOf(HasSubstr("hole"), HasSubstr(hole)));
  };
  EXPECT_EQ(with_break(21, 25, "100,").rows, 33);
  EXPECT_THAT(with_break(21, 25, "100,").notes.warnings, warns_of("2024-01-19 to 2024-01-29"));
  EXPECT_EQ(with_break(21, 32, std::nullopt).rows, 28);
  EXPECT_THAT(with_break(21, 32, std::nullopt).notes.warnings,
              warns_of("2024-01-19 to 2024-02-05"));
  EXPECT_EQ(with_break(21, 32, std::nullopt, {.bridge = Bridge::all}).rows, 29);
  EXPECT_THAT(with_break(21, 32, std::nullopt, {.last = 5}).notes.warnings, IsEmpty());
  EXPECT_THAT(with_break(21, 32, std::nullopt, {.to = "2024-01"}).notes.warnings, IsEmpty());
}

TEST(ClosedDays, AMissingMonthIsNoHoliday) {
  const std::string top = "Date,A\n2024-01,10\n2024-02,11\n2024-03,10\n",
                    rest = "2024-05,20\n2024-06,22\n";
  for (const std::string april : {"", "2024-04,NA\n"}) {
    EXPECT_THAT(read_returns(file((top + april).append(rest))).dates,
                ElementsAre("2024-02", "2024-03", "2024-06"));
  }
}

TEST(ClosedDays, WeeklyPricesBesideDailyOnesGiveWeeklyReturns) {
  const std::string text = calendar("fund,index", 29, [](int day) {
    return (day % 7 == 0 ? quoted_on(day) : "") + ',' + quoted_on(day + 1);
  });
  EXPECT_THAT(read_returns(file(text)).dates,
              ElementsAre("2024-01-08", "2024-01-15", "2024-01-22", "2024-01-29"));
}

TEST(ClosedDays, ReturnsAreKeptAcrossAHole) {
  const Returns read = read_returns(
      file("Date,A\n2024-01-02,0.01\n2024-01-03,-0.01\n2024-01-04,0.02\n2025-01-02,0.01\n"));
  EXPECT_EQ(read.rows, 4);
  EXPECT_THAT(read.notes.warnings, ElementsAre(HasSubstr("hole from 2024-01-04")));
}

TEST(ClosedDays, AreNotJudgedByDatesThatMayBeMisread) {
  std::string text = "Date,A\n";
  for (int i = 0; i < 24; ++i)
    text += fmt::format("01/{:02}/{},{}\n", 1 + i % 12, 2020 + i / 12, price_on(i));
  EXPECT_EQ(read_returns(file(text)).rows, 23);
}

TEST(Files, AreJoinedByDateAndNameTheirAssets) {
  const std::vector<Source> sources = {
      {"data/BRK.B.csv",
       "Date,Close,Adj Close\n2024-01-12,7,10\n2024-01-15,7,11\n2024-01-16,7,22\n"},
      {"SAP.txt", "Datum;Kurs\n16.01.2024;6,0\n15.01.2024;4,0\n13.01.2024;9,0\n12.01.2024;5,0\n"},
      {"wide.csv", "Date,X,Y,Z\n2024-01-12,1,2,3\n2024-01-15,1,2,3\n2024-01-16,1,2,3\n"}};
  const Returns read =
      read_joined_returns(sources, {.quantity = Quantity::prices}, {.exclude = {"y"}});
  EXPECT_THAT(read.names, ElementsAre("BRK.B", "SAP", "X", "Z"));
  EXPECT_THAT(read.values, near({0.1, -0.2, 0, 0, 1, 0.5, 0, 0}));
  EXPECT_THAT(read_joined_returns(sources, {.assets = {"Y", "sap"}}).names,
              ElementsAre("Y", "SAP"));
  EXPECT_THAT(read_joined_returns(sources, {}, {.exclude = {"SAP"}}).names,
              ElementsAre("BRK.B", "X", "Y", "Z"));
  const auto refused = [&](const Source& other, const Format& format = {}) {
    return refusal([&] { return read_joined_returns({sources[0], other}, {}, format); });
  };
  EXPECT_THAT(refused(sources[1], {.exclude = {"SAB"}}), says("--exclude", "\"SAP\""));
  EXPECT_THAT(refused(sources[0]), says("duplicate date", "BRK.B"));
  EXPECT_THAT(refused({"b.csv", "P\n10\n11\n12\n"}), says("b.csv", "no dates"));
  EXPECT_THAT(refused({"b.csv", "Date,P\n1/2/2024,5\n1/3/2024,6\n"}),
              says("b.csv", "--date-order"));
  EXPECT_THAT(refused({"b.csv", "Date,Close\n2024-01-12,5\n2024-01-15,0\n2024-01-16,5\n"}),
              says("line 3, column 2 of b.csv"));
}

/// The warnings for a walk of steps up to 2%, whose prices are multiplied by `factor` from day 30.
std::vector<std::string> warnings_for_jump(double factor, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  double price = 100;
  return read_returns(file(calendar("A", 60,
                                    [&](int day) {
                                      price *= (1 + (static_cast<double>(random() % 2001) - 1000) /
                                                        50'000) *
                                               (day == 30 ? factor : 1);
                                      return fmt::format("{:.4f}", price);
                                    })))
      .notes.warnings;
}

TEST(Checks, SplitsAndChangesOfUnitAreNamedButCrashesAreNot) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    for (const double factor : {0.5, 1 / 3.0, 0.25, 0.1, 0.01, 2.0, 8.0, 100.0}) {
      EXPECT_THAT(warnings_for_jump(factor, seed),
                  ElementsAre(AllOf(HasSubstr("behind A "), HasSubstr("% on 2024-01-31"))))
          << factor;
    }
    for (const double factor : {1.0, 0.78, 0.58, 0.41, 1.3})
      EXPECT_THAT(warnings_for_jump(factor, seed), IsEmpty()) << factor;
  }
}

TEST(Checks, AColumnThatOnlyRisesIsNamed) {
  const auto warnings = [](int fall) {
    return read_returns(file(calendar("A,sum", 20,
                                      [&](int day) {
                                        return fmt::format("{},{}", price_on(day),
                                                           day == fall ? 500 : 500.5 + day);
                                      })))
        .notes.warnings;
  };
  EXPECT_THAT(warnings(-1),
              ElementsAre(AllOf(HasSubstr("sum only rises"), HasSubstr("--exclude sum"))));
  EXPECT_THAT(warnings(15), IsEmpty());
}

TEST(Checks, CodesForMissingValuesAreNamedButOutliersAreNot) {
  const auto warnings = [](const char* odd) {
    return read_observations(file(calendar("a,y", 20,
                                           [&](int day) {
                                             return (day == 7 ? odd : quoted_on(day)) + ',' +
                                                    quoted_on(day + 2);
                                           })),
                             {})
        .notes.warnings;
  };
  for (const char* code : {"-999", "9999", "-200"}) {
    EXPECT_THAT(warnings(code), ElementsAre(HasSubstr(std::string("--missing ") + code)));
  }
  for (const char* outlier : {"8123", "-57", "99"})
    EXPECT_THAT(warnings(outlier), IsEmpty()) << outlier;
}

TEST(Checks, RepeatedDatesInDemandAreNamed) {
  const auto warnings = [](const char* text) {
    return read_demand(file(text), {.demand = "n"}).notes.warnings;
  };
  EXPECT_THAT(warnings("date,store,n\n2024-01-02,7,5\n2024-01-03,7,6\n2024-01-02,9,8\n"),
              ElementsAre(HasSubstr("--where store=7")));
  EXPECT_THAT(warnings("week,sku,n\n1,A,5\n1,B,6\n2,A,8\n"),
              ElementsAre(HasSubstr("--where sku=A")));
  EXPECT_THAT(warnings("date,n\n2024-01-02,5\n2024-01-02,6\n"), ElementsAre(HasSubstr("add up")));
  EXPECT_THAT(warnings("date,hour,n\n2024-01-02,9,5\n2024-01-02,10,6\n"), IsEmpty());
  EXPECT_THAT(warnings("day,sky,n\nMon,sun,5\nTue,sun,6\nMon,rain,8\nTue,sun,7\n"), IsEmpty());
}

}  // namespace
}  // namespace lprisk::reader
