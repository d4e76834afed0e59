#include <fmt/format.h>

#include "program.hpp"

namespace lprisk::test {
namespace {

class Portfolio : public Program {
 protected:
  Portfolio() { write_table("r.csv", "A,B,C,D", kRows, sample_return); }

  static void expect_same_weights(const Json& a, const Json& b, double tolerance) {
    for (const char* name : {"A", "B", "C", "D"}) {
      EXPECT_NEAR(a["x"][name], b["x"][name], tolerance) << name;
    }
  }

  static double mean_return(int asset) {
    double sum = 0;
    for (int i = 0; i < kRows; ++i) sum += sample_return(i, asset);
    return sum / kRows;
  }

  static constexpr int kRows = 200;
  const std::string plain = "portfolio r.csv --returns";
};

// With weight w on A the returns are 0.04 w - 0.01 and 0.02 - 0.03 w. They are equal at w = 3/7.
TEST_F(Portfolio, FindsAPerfectHedge) {
  write("hedge.csv", "A,B\n0.03,-0.01\n-0.01,0.02\n");
  const Json result = solve("portfolio hedge.csv --returns");
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_NEAR(result["x"]["A"], 3.0 / 7, 1e-5);
  EXPECT_NEAR(result["objective"], -0.05 / 7, 1e-7);
  EXPECT_EQ(result["rows"], 2);
}

TEST_F(Portfolio, WeightsDoNotDependOnTheScale) {
  for (const std::string more :
       {"", " --group A,B:0:0.4 --min-weight -0.1", " --method bisection --max-calls 50000"}) {
    const Json expected = solve(plain + more);
    for (const double scale : {1e-6, 1e6}) {
      SCOPED_TRACE(fmt::format("{} at scale {}", more, scale));
      write_table("s.csv", "A,B,C,D", kRows,
                  [&](int i, int j) { return scale * sample_return(i, j); });
      const Json scaled = solve("portfolio s.csv --returns" + more);
      expect_same_weights(scaled, expected, 1e-6);
      EXPECT_NEAR(scaled["objective"].get<double>() / scale, expected["objective"], 1e-9);
    }
  }
}

TEST_F(Portfolio, WeightsDoNotDependOnTheOrderOfColumns) {
  write_table("s.csv", "D,C,B,A", kRows, [](int i, int j) { return sample_return(i, 3 - j); });
  for (const std::string more : {"", " -p 1", " -p 3.5 --group A,B:0:0.4"}) {
    expect_same_weights(solve("portfolio s.csv --returns" + more), solve(plain + more), 1e-6);
  }
}

TEST_F(Portfolio, LeastRiskDoesNotDependOnC) {
  for (const std::string more : {" --min-risk", " --min-risk -p 1 --target 0.01"}) {
    const Json expected = solve(plain + more), tiny = solve(plain + more + " -c 1e-9");
    EXPECT_EQ(tiny["status"], "optimal");
    expect_same_weights(tiny, expected, 1e-12);
    for (const char* key : {"objective", "lower_bound"}) {
      EXPECT_NEAR(1e9 * tiny[key].get<double>(), expected[key], 1e-15) << key;
    }
  }
}

TEST_F(Portfolio, BoundsThatDoNotBindCostNoPrecision) {
  const auto within = [&](const char* bound) {
    return solve(plain + fmt::format(" -p 1 --min-risk --min-weight -{0} --max-weight {0}", bound));
  };
  const double optimum = within("10")["objective"];
  for (const char* bound : {"1e6", "1e9", "1e12"}) {
    const Json wide = within(bound);
    if (wide["status"] == "optimal") {
      EXPECT_LE(wide["gap"], 1e-7) << bound;
    }
    EXPECT_NEAR(wide["objective"], optimum, 1e-7) << bound;
  }
  expect_refusal(plain + " --max-weight 1e300 --group A::0.1", "at most 1e15");
  expect_refusal(plain + " --min-weight -1e300 --max-weight 1e300", "at most 1e15");
}

TEST_F(Portfolio, AlignsWideCharacters) {
  write("names.csv", "\u65e5\u672c,\u00e9t\u00e9\n0.03,-0.01\n-0.01,0.02\n");
  const std::string out = run("portfolio names.csv --returns").out;
  EXPECT_THAT(out, HasSubstr("  \u00e9t\u00e9    0.5714\n  \u65e5\u672c   0.4286\n"));
}

TEST_F(Portfolio, KeepsToEveryLimit) {
  const Json result = solve(plain + " --max-weight 0.4 --min-weight 0.05 --group a,B::0.45" +
                            " --group C:0.35: --min-return 0.005");
  const std::map<std::string, double> x = result["x"];
  EXPECT_NEAR(x.at("A") + x.at("B") + x.at("C") + x.at("D"), 1, 1e-12);
  for (const auto& [name, weight] : x) {
    EXPECT_THAT(weight, testing::AllOf(testing::Ge(0.05), testing::Le(0.4))) << name;
  }
  EXPECT_LE(x.at("A") + x.at("B"), 0.45 + 1e-10);
  EXPECT_GE(x.at("C"), 0.35 - 1e-10);
  EXPECT_LE(result["mean"], -0.005 + 1e-12);
}

TEST_F(Portfolio, NamesTheLimitsInConflict) {
  expect_refusal(plain + " --max-weight 0.2", "--max-weight 0.2 on 4 assets");
  expect_refusal(plain + " --min-weight 0.3", "--min-weight 0.3 on 4 assets");
  expect_refusal(plain + " --min-weight 0.3 --max-weight 0.2", "is above --max-weight");
  for (const char* name : {"--group A,B:0.7:1", "--group C:0.5:1"}) {
    expect_refusal(plain + " --group A,B:0.7:1 --group C:0.5:1", name);
  }
  expect_refusal(plain + " --min-return 0.5", "--min-return");
  expect_refusal(plain + " --min-return 0.5", std::to_string(mean_return(3)).substr(0, 7));
}

TEST_F(Portfolio, EveryMethodBracketsTheSameOptimum) {
  const double optimum = solve(plain)["objective"];
  for (const std::string method :
       {"bisection --max-calls 1e5", "bisection --max-calls 1e5 --variant rda --stop enhanced"}) {
    const Json result = solve(plain + " --method " + method);
    EXPECT_LE(result["lower_bound"], optimum) << method;
    EXPECT_GE(result["objective"], optimum - 1e-9) << method;
    EXPECT_LE(result["oracle_calls"], 100'000) << method;
    EXPECT_TRUE(result["guarantee"].is_null());
  }
}

TEST_F(Portfolio, ProbabilitiesActAsRepeatedRows) {
  write_table("weighted.csv", "A,B,C,D,chance", 60, [](int i, int j) {
    return j < 4 ? sample_return(i, j) : i < 20 ? 2 : 1;
  });
  write_table("repeated.csv", "A,B,C,D", 80, [](int i, int j) { return sample_return(i % 60, j); });
  EXPECT_NEAR(solve("portfolio weighted.csv --returns --probabilities chance")["objective"],
              solve("portfolio repeated.csv --returns")["objective"], 1e-9);
}

// The returns are 0.02, -0.02 and 0.03, with mean 0.01.
TEST_F(Portfolio, ScoresGivenWeightsAndClaimsNoProof) {
  write("three.csv", "A,B\n0.05,0.01\n-0.08,0\n0,0.04\n");
  write("w.csv", "asset,weight\nB,0.75\nA,0.25\n");
  const std::string scoring = "portfolio three.csv --returns --weights w.csv";
  const Json result = solve(scoring);
  EXPECT_EQ(result["status"], "scored");
  EXPECT_NEAR(result["objective"], -0.01 + 0.03 / std::sqrt(3), 1e-15);
  EXPECT_NEAR(result["z"], 2 * 0.03 / std::sqrt(3), 1e-15);
  EXPECT_TRUE(result["lower_bound"].is_null() && result["gap"].is_null());
  EXPECT_NEAR(solve(scoring + " --min-risk --target 0.025 -p 1")["objective"], 0.05 / 3, 1e-15);

  expect_refusal(scoring + " --method bisection", "--method does not apply with --weights");
  write("w.csv", "asset,weight\nB,0.5\nA,0.25\n");
  expect_refusal(scoring, "sum to 0.75");
}

TEST_F(Portfolio, FrontierRunsFromTheOptimumToTheHighestReturn) {
  const Json frontier = solve(plain + " --min-risk --frontier 5")["frontier"];
  ASSERT_EQ(frontier.size(), 5U);
  EXPECT_NEAR(frontier[0]["objective"], solve(plain + " --min-risk")["objective"], 1e-9);
  EXPECT_NEAR(frontier[4]["mean"], -mean_return(3), 1e-10);
  for (std::size_t k = 1; k < 5; ++k) {
    EXPECT_EQ(frontier[k]["status"], "optimal");
    EXPECT_GT(frontier[k]["semideviation"], frontier[k - 1]["semideviation"]);
  }
  const Json cold = solve(plain + " --min-risk --min-return " + frontier[2]["min_return"].dump());
  EXPECT_NEAR(frontier[2]["objective"], cold["objective"], 1e-9);
}

TEST_F(Portfolio, ReadsStandardInput) {
  EXPECT_EQ(solve("portfolio - --returns <r.csv")["x"], solve(plain)["x"]);
}

TEST_F(Portfolio, SaysThatItsExampleIsSimulated) {
  EXPECT_THAT(run("portfolio --quiet").out, HasSubstr("simulated market"));
}

}  // namespace
}  // namespace lprisk::test
