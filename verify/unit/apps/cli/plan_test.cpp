#include <cmath>

#include "program.hpp"

namespace lprisk::test {
namespace {

using Plan = Program;

std::vector<int> theorem_numbers(const Json& plan) {
  std::vector<int> numbers;
  for (const Json& entry : plan["theorems"]) numbers.push_back(entry["theorem"]);
  return numbers;
}

// Worked by hand from Theorem 1: T = (36 K D_V M_z / (alpha eps))^2.
TEST_F(Plan, GivesTheorem1ForUnitConstants) {
  const Json plan = solve("plan --z 1");
  EXPECT_NEAR(plan["M_z"], std::sqrt(1816), 1e-12);
  EXPECT_NEAR(plan["D_V"], 3, 1e-12);
  EXPECT_EQ(plan["theorems"][0]["K"], 21);
  EXPECT_NEAR(plan["theorems"][0]["T"], 9.34e13, 0.005e13);
  EXPECT_THAT(run("plan --z 1").out, HasSubstr("9.34e+13"));
}

TEST_F(Plan, HasAnInstanceSmallEnoughToRun) {
  const Json first = solve(
      "plan --eps 0.9 --alpha 0.9 --z 0.5 --mf 0.5 --beta 0.1 --lf 0.01 --sigma-f 0.01 --lg 0.01")
      ["theorems"][0];
  EXPECT_EQ(first["K"], 8);
  EXPECT_NEAR(first["T"], 8.0e7, 0.05e7);
}

TEST_F(Plan, ListsTheTheoremsOfTheOrder) {
  EXPECT_THAT(theorem_numbers(solve("plan")), testing::ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(theorem_numbers(solve("plan -p 3")), testing::ElementsAre(6, 7, 3, 4));
}

TEST_F(Plan, CheapestTheoremDependsOnAlphaAndTheTails) {
  EXPECT_EQ(solve("plan --alpha 1e-9")["cheapest"], 3);
  EXPECT_EQ(solve("plan --alpha 1e-9 --sigma1 1e6")["cheapest"], 4);
  EXPECT_EQ(solve("plan --alpha 0.5 --sigma1 1e6")["cheapest"], 1);
  EXPECT_THAT(run("plan").err, HasSubstr("optimistic"));
}

TEST_F(Plan, CountsPastTheLargestDoubleAreMarked) {
  const Json plan = solve("plan -p 200 --eps 1e-6");
  EXPECT_TRUE(plan["theorems"][0]["calls"].is_null());
  EXPECT_TRUE(plan["cheapest"].is_null());
  const std::string text = run("plan -p 200 --eps 1e-6").out;
  EXPECT_THAT(text, HasSubstr("> 1e308"));
  EXPECT_THAT(text, Not(testing::ContainsRegex("inf|nan")));
}

}  // namespace
}  // namespace lprisk::test
