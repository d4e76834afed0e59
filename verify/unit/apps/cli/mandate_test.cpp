// What the rebalancing flags report and refuse, on cases worked out on paper.
#include <cmath>

#include "program.hpp"

namespace lprisk::test {
namespace {

// A returns 0.05 or -0.01: a mean of 0.02, and a semideviation at p = 1 of 0.015. B returns 0.01 or
// 0, in step with it: 0.005 and 0.0025. So at c = 1, moving weight w to A gains 0.0025 w.
class Mandates : public Program {
 protected:
  Mandates() {
    write("r.csv", "A,B\n0.05,0.01\n-0.01,0\n");
    write("h.csv", "asset,weight\nA,0.25\nB,0.75\n");
  }
  const std::string plain = "portfolio r.csv --returns -p 1";
  const std::string held = plain + " --holdings h.csv";
};

TEST_F(Mandates, TradesOnlyIfTheGainCoversBothSides) {
  EXPECT_NEAR(solve(held + " --trade-cost 0.0012")["turnover"], 1.5, 1e-9);
  EXPECT_NEAR(solve(held + " --trade-cost 0.0013")["turnover"], 0, 1e-9);
  EXPECT_NEAR(solve(held + " --max-turnover 0")["x"]["A"], 0.25, 1e-15);
  const std::string text = run(held + " --max-turnover 0.5").out;
  EXPECT_THAT(text, HasSubstr("A      0.5000   0.2500  +0.2500\n"));
  EXPECT_THAT(text, HasSubstr("binds"));
}

TEST_F(Mandates, SaysWhichLimitsBind) {
  write("l.csv", "name,low,high,A,B\ncap,,0.6,1,\nspread,-0.5,0.9,1,-1\n");
  const Json limits = solve(plain + " --limits l.csv")["limits"];
  ASSERT_EQ(limits.size(), 2U);
  EXPECT_EQ(limits[0]["name"], "cap");
  EXPECT_TRUE(limits[0]["binds"] == true && limits[0]["low"].is_null());
  EXPECT_EQ(limits[1]["binds"], false);
  EXPECT_NEAR(limits[1]["value"], 0.2, 1e-9);
}

TEST_F(Mandates, NamesOnlyTheLimitsInConflict) {
  write("l.csv", "name,low,high,A,B\nidle,-5,5,1,2\nfloor,0.6,,1,\n");
  const std::string limited = held + " --limits l.csv";
  expect_refusal(limited + " --max-turnover 0.5",
                 "--max-turnover conflicts with floor and the budget of 1: it asks for at most "
                 "0.5, but the lowest attainable is 0.7");
  expect_refusal(limited + " --max-weight 0.55", "floor conflicts with --max-weight 0.55 and the");
  expect_refusal(plain + " --min-weight -1 --max-gross 0.9", "the lowest attainable is 1");
  expect_refusal(held + " --max-turnover 0.5 --trade-cost 0.001 --min-return 0.02",
                 "with --max-turnover and the budget of 1: it asks for at least 0.02, but the "
                 "highest attainable is 0.012");
}

TEST_F(Mandates, FindsARatioAboveOne) {
  const Json result = solve(plain + " --max-ratio --periods-per-year 4");
  EXPECT_NEAR(result["ratio"], 2, 1e-6);
  EXPECT_GE(result["ratio_bound"], 2);
  EXPECT_NEAR(result["yearly"]["ratio"], 4, 1e-5);
  EXPECT_NEAR(result["yearly"]["mean_return"], 0.02, 1e-7);
  EXPECT_NEAR(result["yearly"]["semideviation"], 0.005, 1e-7);
}

TEST_F(Mandates, SaysWhyARatioHasNoMaximum) {
  expect_refusal(plain + " --max-ratio --target 0.03", "the highest attainable is 0.02");
  expect_refusal(plain + " --max-ratio --target 0", "no risk at all");
  write("r.csv", "A,B\n0.01,-0.03\n-0.02,0.01\n");
  expect_refusal(plain + " --max-ratio", "positive mean return");
}

// Every mix with cash that earns the target has the same ratio, but for all cash, which has none.
TEST_F(Mandates, BoundsTheRatioBesideCashThatEarnsTheTarget) {
  write("r.csv", "A,cash\n0.05,0.01\n-0.01,0.01\n");
  for (const char* more : {"", " --min-weight -1 --max-weight 2"}) {
    const Json result = solve(plain + " --max-ratio --target 0.01" + more);
    EXPECT_EQ(result["status"], "optimal");
    EXPECT_NEAR(result["ratio"], 1, 1e-9);
    EXPECT_GT(result["x"]["A"], 0.4);
  }
}

TEST_F(Mandates, ClaimsNoBoundOnARatioIfCutShort) {
  const Json result = solve("portfolio --max-ratio --max-calls 1");
  EXPECT_EQ(result["status"], "call_limit");
  EXPECT_TRUE(result["ratio_bound"].is_null() && result["gap"].is_null());
}

TEST_F(Mandates, WritesWeightsThatReadBack) {
  write("r.csv", "\"A, \"\"the\"\" first\",=B,007\n0.05,0.01,0\n-0.01,0,0.013\n0.02,0,-0.01\n");
  const std::string line = "portfolio r.csv --returns --header";
  const Json first = solve(line + " --max-weight 0.4321 --output w.csv");
  const Json again = solve(line + " --weights w.csv --holdings w.csv");
  EXPECT_EQ(again["x"], first["x"]);
  EXPECT_EQ(again["turnover"], 0);
  expect_refusal(line + " --holdings w.csv --output w.csv", "will not be overwritten");
}

TEST_F(Mandates, ScoresWeightsNetOfCosts) {
  write("w.csv", "asset,weight\nA,1\n");
  const Json result = solve(held + " --weights w.csv --trade-cost 0.002 --target 0 --max-ratio");
  EXPECT_NEAR(result["cost"], 0.003, 1e-15);
  EXPECT_NEAR(result["ratio"], 0.017 / 0.0065, 1e-12);
  EXPECT_TRUE(result["ratio_bound"].is_null());
}

TEST_F(Mandates, WarnsOfWhatIsProbablyNotMeant) {
  const auto warnings = [&](const std::string& line) { return solve(line)["warnings"].dump(); };
  write("days.csv", "Date,A\n2020-01-01,0.01\n2020-01-02,-0.01\n2020-01-03,0.003\n");
  write("months.csv", "Date,A\n2020-01-31,0.01\n2020-02-29,-0.01\n2020-03-31,0.003\n");
  EXPECT_THAT(run("portfolio days.csv --returns --target 0.02").err, HasSubstr("looks yearly"));
  EXPECT_EQ(warnings("portfolio days.csv --returns --target 0.0002"), "[]");
  EXPECT_EQ(warnings("portfolio months.csv --returns --target 0.02"), "[]");
  EXPECT_THAT(warnings(plain + " --max-gross 1.6"), HasSubstr("rules out short sales"));
  EXPECT_THAT(warnings(held + " --min-risk --trade-cost 0.01"), HasSubstr("does not move"));
  write("h.csv", "asset,weight\nA,0.25\n");
  EXPECT_THAT(warnings(held), HasSubstr("taken for cash"));
}

TEST_F(Mandates, RefusesWithTheReason) {
  expect_refusal(plain + " --trade-cost 0.001", "--trade-cost needs --holdings");
  expect_refusal(plain + " --max-turnover 1", "--max-turnover needs --holdings");
  expect_refusal(held + " --trade-cost 10", "basis points");
  expect_refusal(held + " --max-turnover -1", "--max-turnover is -1");
  expect_refusal(plain + " --periods-per-year 0", "--periods-per-year is 0");
  expect_refusal(plain + " --max-ratio --min-risk", "contradicts");
  expect_refusal(plain + " --max-ratio -c 0.5", "-c does not apply");
  expect_refusal(plain + " --max-ratio --method bisection", "needs --method exact");
  expect_refusal(plain + " --frontier 3 --output w.csv", "writes one portfolio");
  expect_refusal(held + " --weights h.csv --max-turnover 1", "does not apply with --weights");
  write("h.csv", "asset,weight\nA,25\nB,75\n");
  expect_refusal(held, "% sign");
}

TEST_F(Mandates, PlotsTheWeightsUnderTheirNames) {
  write("r.csv", "5% %s bond,B\n0.05,0.01\n-0.01,0\n");
  EXPECT_EQ(run(plain + " --plot w.svg").status, 0);
  EXPECT_THAT(read("w.svg"), HasSubstr(">5% %s bond<"));
}

}  // namespace
}  // namespace lprisk::test
