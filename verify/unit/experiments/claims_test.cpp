#include <algorithm>

#include <gtest/gtest.h>

#include <lprisk/experiments/report/stored.hpp>
#include <lprisk/experiments/studies/catalogue.hpp>

namespace lprisk::experiments {
namespace {

TEST(Checks, AMissFailsOnlyBeyondChance) {
  EXPECT_EQ(check_near({4.3, 0.05, 100}, 4, 0.1).verdict, Verdict::holds);
  EXPECT_EQ(check_near({4.6, 0.05, 100}, 4, 0.1).verdict, Verdict::unclear);
  EXPECT_EQ(check_near({5.4, 0.05, 100}, 4, 0.1).verdict, Verdict::fails);
  EXPECT_EQ(check_near({3.5}, 4, 0.1).verdict, Verdict::fails);
  EXPECT_EQ(check_all(2, 3).verdict, Verdict::fails);
  EXPECT_EQ(check_all(0, 0).verdict, Verdict::fails);
}

TEST(Checks, ABoundDecidesOnlyOnItsOwnSide) {
  const Measurement over_five{.value = 5, .bound = Bound::lower};
  EXPECT_EQ(check_between(over_five, 2, HUGE_VAL).verdict, Verdict::holds);
  EXPECT_EQ(check_between(over_five, 0, 2).verdict, Verdict::fails);
  EXPECT_EQ(check_between(over_five, 0, 10).verdict, Verdict::unclear);
  EXPECT_EQ(check_between(over_five, 10, HUGE_VAL).verdict, Verdict::unclear);
}

TEST(Claims, OneAboutAMethodHoldsOnlyIfEveryControlFails) {
  const Check good = check_all(1, 1);
  const Control broken{"broken", check_all(0, 1)};
  const Control doubtful{"doubtful", check_near({4.6, 0.05, 100}, 4, 0.1)};
  EXPECT_EQ(Claim::of_method("", good, {broken}).verdict(), Verdict::holds);
  EXPECT_EQ(Claim::of_method("", good).verdict(), Verdict::reported);
  EXPECT_EQ(Claim::of_method("", good, {broken, {"as good", good}}).verdict(), Verdict::reported);
  EXPECT_EQ(Claim::of_method("", good, {doubtful}).verdict(), Verdict::reported);
  EXPECT_EQ(Claim::of_method("", broken.check).verdict(), Verdict::fails);
}

bool main_statements_hold(const Study& study, const Frame& table) {
  const std::vector<Claim> claims = study.claims(table);
  return std::all_of(claims.begin(), claims.end(), [](const Claim& claim) {
    return claim.statement().empty() || claim.verdict() == Verdict::holds;
  });
}

// The small profile is too short for these verdicts, so the tests read them off the stored tables.
TEST(Claims, OnTheCommittedTablesNoneFailsAndEveryMainOneIsJudged) {
  for (const Study& study : catalogue()) {
    for (const Claim& claim : study.claims(read_table(LPRISK_FIGURES, study).table)) {
      EXPECT_NE(claim.verdict(), Verdict::fails) << claim.text();
      EXPECT_TRUE(claim.statement().empty() || claim.verdict() != Verdict::reported)
          << claim.text();
    }
  }
}

TEST(Claims, TheHeadlineDoesNotHoldForAnyOtherSeries) {
  const Study study = separation();
  const Frame table = read_table(LPRISK_FIGURES, study).table;
  for (const Row& other : distinct(table, {"series"})) {
    Frame swapped = table;
    for (Row& row : swapped) {
      if (row.text("series") == "algorithm-2") {
        row = row.with(other);
      } else if (row.matches(other)) {
        row = row.with({{"series", "algorithm-2"}});
      }
    }
    EXPECT_EQ(main_statements_hold(study, swapped), other.text("series") == "algorithm-2")
        << other.label();
  }
}

}  // namespace
}  // namespace lprisk::experiments
