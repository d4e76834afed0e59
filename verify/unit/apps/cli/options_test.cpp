// Every option that --help lists changes something. A new one fails here until it has a trial.
#include <map>

#include <fmt/format.h>

#include "program.hpp"

namespace lprisk::test {
namespace {

// Two command lines after the subcommand: `base` alone, and `base` with the flag and `value`.
struct Trial {
  std::string base;
  std::string value = {};
};
using Trials = std::map<std::string, Trial>;

class EveryOption : public Program {
 protected:
  EveryOption() {
    write_table("t.csv", "A,B,C", 40, [](int i, int j) { return 0.02 + sample_return(i, j); });
    write("dated.csv",
          "Date,A\n2020-01-01,10\n2020-01-02,12\n2020-01-03,11\n2020-01-04,14\n2020-01-05,13\n");
    write("w.csv", "asset,weight\nA,0.5\nC,0.5\n");
    write("l.csv", "name,low,high,A,B\ntilt,,0.1,1,-1\n");
    write("marks.csv", "A;B\n1,500;2,250\n3,125;1,750\n2,500;4,125\n");
    write("dates.csv", "Date,A,B\n01/03/2020,4,2\n02/02/2020,6,3\n03/01/2020,5,7\n");
    write("p.csv", "A,B,C\n4,2,5\n6,3,4\n5,7,6\n4,3,5\n6,4,7\n5,5,4\n");
    write("cp.csv", "A,B,\xD1\xE1\n4,2,5\n6,3,4\n5,7,6\n4,3,5\n");
    write("across.csv", "Name,d1,d2,d3\nA,4,6,5\nB,2,3,7\n");
    write("gaps.csv",
          "Date,Paid,K,P,Q\n2020-01-01,2020-02-01,a,10,5\n2020-01-02,2020-02-02,a,12,6\n"
          "2020-01-03,2020-02-03,a,,5\n2020-01-04,2020-02-04,a,11,7\n"
          "2020-01-05,2020-02-05,a,13,6\n2020-01-06,2020-02-06,a,12,5\n");
    write("bare.csv", "5,9\n4,2\n6,3\n5,7\n");
    write("either.csv", "A a\tB b\n1 200\t3 400\n5 100\t2 700\n4 900\t7 300\n");
    write("two.csv", "A,B\n4,2\n6,3\n5,7\n\nSecond table\nA,B\n3,9\n8,1\n2,5\n");
  }

  // The shared flags. `file` holds what a command needs beside FILE.
  static Trials shared(const std::string& file, const std::string& scale) {
    const std::string base = "t.csv " + file + " ";
    const std::string bisection = base + "--method bisection --max-calls 20000";
    const std::string paper = base + "--method paper --budget-scale " + scale;
    return {{"-p", {base, "3"}},
            {"-c", {base, "0.5"}},
            {"--probabilities", {base, "A"}},
            {"--method", {base + "--max-calls 20000", "bisection"}},
            {"--variant", {bisection, "rda"}},
            {"--stop", {paper, "enhanced"}},
            {"--eps", {base, "10"}},
            {"--alpha", {paper, "0.5"}},
            {"--max-calls", {base, "40"}},
            {"--budget-scale", {base + "--method paper", scale}},
            {"--time-limit", {base, "1e-9"}},
            {"--seed", {bisection, "2"}},
            {"--threads", {bisection + " --variant rda", "2"}},
            {"--json", {base}},
            {"--quiet", {base}},
            {"--trace", {base, "made.csv"}},
            {"--plot", {base, "made.svg"}},
            {"--delimiter", {"either.csv " + file, "space"}},
            {"--decimal", {"marks.csv " + file, "point"}},
            {"--skip", {"p.csv " + file, "2"}},
            {"--encoding", {"cp.csv " + file, "cp1251"}},
            {"--missing", {"p.csv " + file, "7"}},
            {"--where", {"p.csv " + file, "A=4"}},
            {"--exclude", {"p.csv " + file, "C"}},
            {"--transpose", {"across.csv " + file}},
            {"--header", {"bare.csv " + file}},
            {"--no-header", {"two.csv " + file}},
            {"--table", {"two.csv " + file, "2"}}};
  }

  // All that a user can see, but for timings and the echo of the options. OpenMP lists its threads.
  Json effect(const std::string& command, const std::string& flag, const std::string& arguments) {
    const Exit exit = shell("OMP_DISPLAY_AFFINITY=true OMP_AFFINITY_FORMAT='thread %n' lprisk " +
                            command + " " + arguments + (flag == "--json" ? "" : " --json"));
    Json seen = Json::parse(exit.out, nullptr, false);
    if (!seen.is_object()) seen = Json::object();
    for (const char* key : {"options", "seed", "seconds", "message"}) seen.erase(key);
    seen["exit"] = exit.status;
    if (exit.status == 0) seen["notes"] = exit.err.substr(0, exit.err.find('\n'));
    seen["second thread"] = exit.err.find("thread 1") != std::string::npos;
    seen["files"] = std::filesystem::remove(folder / "made.csv") ||
                    std::filesystem::remove(folder / "made.svg");
    return seen;
  }

  void expect_effects(const std::string& command, Trials trials, Trials more = {}) {
    trials.merge(more);
    const std::vector<std::string> flags = flags_of(command);
    EXPECT_EQ(flags.size(), trials.size());
    for (const std::string& flag : flags) {
      ASSERT_TRUE(trials.contains(flag)) << flag << " has no trial";
      const auto& [base, value] = trials[flag];
      const Json without = effect(command, flag, base);
      const Json with = effect(command, flag, fmt::format("{} {} {}", base, flag, value));
      EXPECT_EQ(with["exit"], 0) << flag << ": " << read(".err");
      EXPECT_NE(with, without) << flag;
    }
  }
};

TEST_F(EveryOption, OfPortfolioChangesSomething) {
  const std::string base = "t.csv --returns";
  expect_effects("portfolio",
                 {{"--prices", {"t.csv"}},
                  {"--returns", {"dated.csv"}},
                  {"--percent", {base}},
                  {"--assets", {base, "A,C"}},
                  {"--last", {base, "20"}},
                  {"--from", {"dated.csv --prices", "2020-01-04"}},
                  {"--to", {"dated.csv --prices", "2020-01-04"}},
                  {"--date-order", {"dates.csv --prices", "dmy"}},
                  {"--date-column", {"gaps.csv", "Paid"}},
                  {"--name-column", {"gaps.csv --value-column Q", "K"}},
                  {"--value-column", {"gaps.csv", "Q"}},
                  {"--bridge", {"gaps.csv", "none"}},
                  {"--min-weight", {base, "0.33"}},
                  {"--max-weight", {base, "0.34"}},
                  {"--group", {base, "A,B:0:0.1"}},
                  {"--min-return", {base, "0.0235"}},
                  {"--min-risk", {base}},
                  {"--target", {base, "0.03"}},
                  {"--limits", {base, "l.csv"}},
                  {"--max-gross", {base + " --min-weight -1", "1"}},
                  {"--max-ratio", {base}},
                  {"--periods-per-year", {base, "12"}},
                  {"--output", {base, "made.csv"}},
                  {"--holdings", {base, "w.csv"}},
                  {"--trade-cost", {base + " --holdings w.csv", "0.01"}},
                  {"--max-turnover", {base + " --holdings w.csv", "0.01"}},
                  {"--frontier", {base, "3"}},
                  {"--weights", {base, "w.csv"}}},
                 shared("--returns", "1e-16"));
}

TEST_F(EveryOption, OfFitChangesSomething) {
  expect_effects("fit",
                 {{"--response", {"t.csv", "A"}},
                  {"--features", {"p.csv", "A"}},
                  {"--loss", {"t.csv", "absolute"}},
                  {"--delta", {"t.csv --loss huber", "0.001"}},
                  {"--radius", {"t.csv", "0.01"}}},
                 shared("", "1e-20"));
}

TEST_F(EveryOption, OfNewsvendorChangesSomething) {
  expect_effects("newsvendor",
                 {{"--demand", {"t.csv --cost 1 --price 5", "B"}},
                  {"--exclude", {"two.csv --cost 1 --price 5", "A"}},
                  {"--cost", {"", "1"}},
                  {"--price", {"", "9"}}},
                 shared("--demand 2 --cost 1 --price 5", "1e-18"));
}

TEST_F(EveryOption, OfPlanChangesSomething) {
  Trials trials{{"--json", {""}}, {"--quiet", {""}}, {"--alpha0", {"--eps 1e3 --z 1e3", "1e-9"}}};
  for (const char* flag : {"-c", "--eps", "--alpha"}) trials[flag] = {"", "0.2"};
  for (const char* flag : {"-p", "--zstar", "--z", "--lf", "--dx", "--sigma-f", "--beta", "--mf",
                           "--lg", "--dv2", "--sigma1", "--sigma2", "--sigma3", "--sigma4"}) {
    trials[flag] = {"", "30"};
  }
  expect_effects("plan", trials);
}

}  // namespace
}  // namespace lprisk::test
