// `lprisk fit` and `lprisk newsvendor`.
#include <cmath>

#include "program.hpp"

namespace lprisk::test {
namespace {

constexpr int kFitRows = 120;

// Two features, then a response with skewed errors.
double observation(int i, int j) {
  if (j < 2) return 3 * j + (j + 1) * noise(i, j);
  return 1 + 2 * observation(i, 0) - 0.5 * observation(i, 1) + std::exp(2 * noise(i, 2));
}

double labelled(int i, int j) { return j < 2 ? observation(i, j) : observation(i, j) > 1 ? 7 : 3; }

class Fit : public Program {
 protected:
  Fit() {
    write_table("d.csv", "a,b,y", kFitRows, observation);
    write_table("classes.csv", "a,b,y", kFitRows, labelled);
  }
};

TEST_F(Fit, RecoversAnExactLine) {
  write_table("line.csv", "y,t", 10,
              [](int i, int j) { return j == 0 ? 5 - 0.25 * i * i : i * i; });
  for (const std::string loss : {"squared", "absolute", "huber"}) {
    const Json x = solve("fit line.csv --response y --loss " + loss)["x"];
    EXPECT_NEAR(x["t"], -0.25, 1e-4) << loss;
    EXPECT_NEAR(x["intercept"], 5, 1e-2) << loss;
  }
}

TEST_F(Fit, CoefficientsGiveTheObjectiveInTheFilesUnits) {
  using Formula = double (*)(double, double);
  const std::map<std::string, Formula> losses{
      {"d.csv --loss squared", [](double u, double y) { return (u - y) * (u - y); }},
      {"d.csv --loss absolute --radius 0.3", [](double u, double y) { return std::abs(u - y); }},
      {"d.csv --loss huber --delta 1",
       [](double u, double y) {
         return std::abs(u - y) < 1 ? (u - y) * (u - y) / 2 : std::abs(u - y) - 0.5;
       }},
      {"classes.csv --loss logistic",
       [](double u, double y) { return std::log1p(std::exp(y > 1 ? -u : u)); }},
      {"classes.csv --loss hinge",
       [](double u, double y) { return std::max(0.0, y > 1 ? 1 - u : 1 + u); }}};
  for (const auto& [arguments, loss] : losses) {
    const Json result = solve("fit " + arguments + " -p 3 -c 0.5");
    const std::map<std::string, double> w = result["x"];
    std::vector<double> values;
    double mean = 0, moment = 0;
    for (int i = 0; i < kFitRows; ++i) {
      const double u = w.at("a") * observation(i, 0) + w.at("b") * observation(i, 1);
      mean += values.emplace_back(loss(u + w.at("intercept"), observation(i, 2))) / kFitRows;
    }
    for (const double value : values) moment += std::pow(std::max(value - mean, 0.0), 3) / kFitRows;
    std::sort(values.begin(), values.end());
    EXPECT_EQ(result["status"], "optimal") << arguments;
    EXPECT_NEAR(result["objective"], mean + 0.5 * std::cbrt(moment), 1e-10) << arguments;
    EXPECT_NEAR(result["tail_loss"], std::accumulate(values.end() - 6, values.end(), 0.0) / 6,
                1e-9);
    EXPECT_LE(result["objective"], result["risk_neutral"]["objective"].get<double>() + 1e-6);
    EXPECT_GE(result["mean"], result["risk_neutral"]["mean"].get<double>() - 1e-6);
  }
}

// Least squares on (0, 0), (1, 0), (2, 1), (3, 5) has slope 8/5 and intercept -0.9.
TEST_F(Fit, RiskNeutralFitIsLeastSquares) {
  write("four.csv", "dose,y\n0.0,0\n1.0,0\n3.0,5\n2.0,1\n");
  const Json x = solve("fit four.csv")["risk_neutral"]["x"];
  EXPECT_NEAR(x["dose"], 1.6, 1e-3);
  EXPECT_NEAR(x["intercept"], -0.9, 1e-3);
}

TEST_F(Fit, DoesNotDependOnUnitsOrTheOrderOfColumns) {
  write_table("units.csv", "y,b,a", kFitRows, [](int i, int j) {
    return std::array{1e4 * observation(i, 2) + 1e7, 1e-6 * observation(i, 1),
                      1e6 * observation(i, 0) - 5e6}[static_cast<std::size_t>(j)];
  });
  for (const std::string more : {"", " --loss huber", " --loss absolute --radius 0.3"}) {
    const Json x = solve("fit d.csv" + more)["x"];
    const Json other = solve("fit units.csv --response y" + more)["x"];
    EXPECT_NEAR(other["a"].get<double>() * 1e2, x["a"], 1e-5) << more;
    EXPECT_NEAR(other["b"].get<double>() * 1e-10, x["b"], 1e-5) << more;
  }
}

TEST_F(Fit, DefaultBallHoldsTheOptimumOfCollinearFeatures) {
  write_table("close.csv", "a,copy,nearly,constant,y", kFitRows, [](int i, int j) {
    const double a = observation(i, 0);
    return std::array{a, a, a + 1e-6 * observation(i, 1), 0.1,
                      observation(i, 2)}[static_cast<std::size_t>(j)];
  });
  const Json result = solve("fit close.csv");
  EXPECT_NEAR(result["objective"], solve("fit d.csv")["objective"], 1e-6);
  EXPECT_EQ(result["ball_binds"], false);
  EXPECT_EQ(result["x"]["constant"], 0);
}

TEST_F(Fit, WarnsOfCoefficientsThatCancel) {
  write_table("far.csv", "a,b,y", kFitRows,
              [](int i, int j) { return observation(i, j) + (j == 0 ? 1e13 : 0); });
  EXPECT_THAT(run("fit far.csv").err, HasSubstr("coefficients cancel"));
  EXPECT_THAT(run("fit d.csv").err, Not(HasSubstr("cancel")));
}

TEST_F(Fit, SaysWhenTheBallBinds) {
  EXPECT_EQ(solve("fit d.csv --radius 0.1")["ball_binds"], true);
  EXPECT_THAT(run("fit d.csv --radius 0.1").out, HasSubstr("binds"));
  EXPECT_THAT(run("fit d.csv --radius 100").out, Not(HasSubstr("binds")));
}

TEST_F(Fit, WarnsOfSeparatedClasses) {
  write("apart.csv", "dose,y\n1.5,0\n2,0\n3.2,1\n4,1\n");
  EXPECT_THAT(run("fit apart.csv --loss logistic").err, HasSubstr("separates the classes"));
  EXPECT_THAT(run("fit classes.csv --loss logistic").err, Not(HasSubstr("separates")));
}

// Two rows near the boundary are on the wrong sides, so the best slope is steep, but finite.
TEST_F(Fit, WidensADefaultBallThatBinds) {
  write("steep.csv", "dose,y\n-9,0\n-0.02,0\n-0.001,1\n0.001,0\n0.02,1\n9,1\n");
  const std::string steep = "fit steep.csv --loss logistic -c 0.1";
  EXPECT_THAT(run(steep).err, HasSubstr("8 times as wide"));
  EXPECT_EQ(solve(steep)["ball_binds"], false);
  EXPECT_NEAR(solve(steep)["objective"], solve(steep + " --radius 1e4")["objective"], 1e-6);
}

TEST_F(Fit, ExampleIsTheWholeRandData) {
  const Json result = solve("fit");
  EXPECT_EQ(result["rows"], 20190);
  EXPECT_EQ(result["response"], "mdvis");
  EXPECT_EQ(result["x"].size(), 10U);
}

using Newsvendor = Program;

// Between the demands 10 and 20, the losses at order x are x - 50 and -4x. At p = 2 that gives
// h = -1.5x - 25 + c (5x - 50) / sqrt(8).
TEST_F(Newsvendor, AversionLowersTheOrder) {
  write("sales.csv", "sold\n20\n10\n");
  const Json averse = solve("newsvendor sales.csv --cost 1 --price 5");
  EXPECT_NEAR(averse["x"]["order"], 10, 1e-3);
  EXPECT_NEAR(averse["objective"], -40, 1e-4);
  const Json bold = solve("newsvendor sales.csv --cost 1 --price 5 -c 0.5");
  EXPECT_NEAR(bold["x"]["order"], 20, 1e-3);
  EXPECT_NEAR(bold["objective"], -55 + 25 / std::sqrt(8), 1e-4);
}

// The losses at an order x from 10 to 20 are x - 50, -4x and -4x, so h falls, and past 20 it rises.
TEST_F(Newsvendor, AFreakDemandCostsNoPrecision) {
  write("sales.csv", "sold\n20\n10\n1e9\n");
  EXPECT_NEAR(solve("newsvendor sales.csv --cost 1 --price 5 -c 0.8")["x"]["order"], 20, 1e-3);
}

TEST_F(Newsvendor, OrdersNothingAtALoss) {
  EXPECT_NEAR(solve("newsvendor --cost 6 --price 5")["x"]["order"], 0, 1e-3);
  EXPECT_THAT(run("newsvendor --cost 6 --price 5").err, HasSubstr("no order makes a profit"));
}

}  // namespace
}  // namespace lprisk::test
