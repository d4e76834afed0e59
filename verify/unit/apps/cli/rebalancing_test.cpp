// The rebalancing flags, alone and together, against a search that works from their definitions.
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "program.hpp"

namespace lprisk::test {
namespace {

using Weights = std::array<double, 3>;
constexpr int kDays = 40;
constexpr Weights kHeld{0.7, 0.35, -0.05};

/// The shocks come in opposite pairs, so the means are 0.001, 0.005 and 0.009.
const std::array<Weights, kDays> kReturns = [] {
  std::array<Weights, kDays> returns{};
  for (std::size_t i = 0; i < kDays; ++i) {
    const int pair = static_cast<int>(i / 2);
    for (int j = 0; j < 3; ++j) {
      const double shock = 0.01 * (j + 1) * (noise(pair, j) + noise(pair, 7));
      returns[i][static_cast<std::size_t>(j)] = 0.001 + 0.004 * j + (i % 2 == 0 ? shock : -shock);
    }
  }
  return returns;
}();

/// What a command line asks for.
struct Terms {
  double p = 2, least = 0, rate = 0, turnover = 9, gross = 9, min_return = -9;
  std::optional<double> target = std::nullopt;
  bool limits = false;
};

struct Figures {
  double mean = 0, shortfall = 0, violation = 0, turnover = 0;
};

Figures figures_at(const Terms& terms, const Weights& x) {
  Figures at;
  double gross = 0;
  const auto limit = [&](double low, double value, double high) {
    at.violation += std::max({low - value, value - high, 0.0});
  };
  for (std::size_t j = 0; j < 3; ++j) {
    at.turnover += std::abs(x[j] - kHeld[j]);
    gross += std::abs(x[j]);
    limit(terms.least, x[j], 1);
  }
  std::array<double, kDays> net{};
  for (std::size_t i = 0; i < kDays; ++i) {
    net[i] = -terms.rate * at.turnover;
    for (std::size_t j = 0; j < 3; ++j) net[i] += x[j] * kReturns[i][j];
    at.mean += net[i] / kDays;
  }
  for (const double value : net) {
    at.shortfall += std::pow(std::max(terms.target.value_or(at.mean) - value, 0.0), terms.p);
  }
  at.shortfall = std::pow(at.shortfall / kDays, 1 / terms.p);
  limit(0, at.turnover, terms.turnover);
  limit(0, gross, terms.gross);
  limit(100 * terms.min_return, 100 * at.mean, HUGE_VAL);
  if (terms.limits) {
    limit(-HUGE_VAL, x[0] - 0.5 * x[2], 0.55);
    limit(-0.6, -2 * x[1], -0.2);
  }
  return at;
}

/// The least value of a convex function on [-1, 1], by golden sections.
double least_of(const std::function<double(double)>& f) {
  const double share = (std::sqrt(5.0) - 1) / 2;
  double from = -1, to = 1, inner = 2 * share - 1, at_inner = f(inner);
  for (int step = 0; step < 56; ++step) {
    const double probe = from + share * (inner - from), at_probe = f(probe);
    if (at_probe < at_inner) {
      to = std::exchange(inner, probe);
      at_inner = at_probe;
    } else {
      from = std::exchange(to, probe);
    }
  }
  return at_inner;
}

/// Of c * shortfall - mean_weight * mean. The penalty is far above any multiplier, so it is exact.
double optimum_of(const Terms& terms, double c, double mean_weight) {
  return least_of([&](double a) {
    return least_of([&](double b) {
      const Figures at = figures_at(terms, {a, b, 1 - a - b});
      return c * at.shortfall - mean_weight * at.mean + at.violation;
    });
  });
}

Weights weights_in(const Json& result) {
  return {result["x"]["A"], result["x"]["B"], result["x"]["C"]};
}

class Rebalancing : public Program {
 protected:
  Rebalancing() {
    write_table("r.csv", "A,B,C", kDays, [](int i, int j) {
      return kReturns[static_cast<std::size_t>(i)][static_cast<std::size_t>(j)];
    });
    write("h.csv", "asset,weight\nA,0.7\nB,0.35\nC,-0.05\n");
    write("l.csv", "name,low,high,A,B,C\ntilt,,0.55,1,,-0.5\nB alone,-0.6,-0.2,,-2,\n");
  }

  static std::string command(const Terms& terms) {
    std::string line = fmt::format(
        "portfolio r.csv --returns --holdings h.csv -p {} --min-weight {}", terms.p, terms.least);
    if (terms.rate > 0) line += fmt::format(" --trade-cost {}", terms.rate);
    if (terms.turnover < 9) line += fmt::format(" --max-turnover {}", terms.turnover);
    if (terms.gross < 9) line += fmt::format(" --max-gross {}", terms.gross);
    if (terms.min_return > -9) line += fmt::format(" --min-return {}", terms.min_return);
    if (terms.target) line += fmt::format(" --target {}", *terms.target);
    return terms.limits ? line + " --limits l.csv" : line;
  }

  /// The figures at the result's weights, which must be feasible and be those that it reports.
  static Figures checked(const Terms& terms, const Json& result) {
    const Weights x = weights_in(result);
    const Figures at = figures_at(terms, x);
    EXPECT_NEAR(x[0] + x[1] + x[2], 1, 1e-12);
    EXPECT_LE(at.violation, 1e-11);
    EXPECT_NEAR(result["mean"], -at.mean, 1e-12);
    EXPECT_NEAR(result["semideviation"], at.shortfall, 1e-12);
    EXPECT_NEAR(result["turnover"], at.turnover, 1e-12);
    EXPECT_NEAR(result["trades"]["C"], x[2] - kHeld[2], 1e-15);
    return at;
  }

  const std::vector<Terms> cases{
      {.rate = 0.001},
      {.p = 3, .turnover = 0.3},
      {.least = -0.5, .gross = 1.2},
      {.limits = true},
      {.p = 1, .least = -0.5, .rate = 0.0005, .gross = 1.1, .target = 0.001},
      {.p = 1.5, .least = -0.2, .rate = 0.001, .min_return = 0.005},
      {.least = -0.5, .rate = 0.0005, .turnover = 0.7, .gross = 1.1, .target = 0, .limits = true}};
  const std::string plain = "portfolio r.csv --returns";
};

TEST_F(Rebalancing, ReachesAndProvesTheOptimum) {
  for (const Terms& terms : cases) {
    for (const bool min_risk : {false, true}) {
      const std::string line = command(terms) + (min_risk ? " --min-risk" : "") + " -c 0.4";
      SCOPED_TRACE(line);
      const Json result = solve(line);
      const double optimum = optimum_of(terms, 0.4, min_risk ? 0 : 1);
      checked(terms, result);
      EXPECT_EQ(result["status"], "optimal");
      EXPECT_NEAR(result["objective"], optimum, 1e-8);
      EXPECT_LE(result["lower_bound"], optimum + 1e-14);
    }
  }
}

// No ratio is above r exactly if r * shortfall - (mean - target) is nowhere negative.
TEST_F(Rebalancing, ReachesAndBoundsTheHighestRatio) {
  for (const Terms& terms : cases) {
    SCOPED_TRACE(command(terms));
    const Json result = solve(command(terms) + " --max-ratio");
    const Figures at = checked(terms, result);
    const double target = terms.target.value_or(0), ratio = result["ratio"];
    EXPECT_EQ(result["status"], "optimal");
    EXPECT_NEAR(ratio, (at.mean - target) / at.shortfall, 1e-10);
    EXPECT_NEAR(result["ratio_bound"], ratio, 1e-6 * ratio);
    EXPECT_GE(optimum_of(terms, result["ratio_bound"], 1) + target, -1e-14);
    EXPECT_LT(optimum_of(terms, 0.999 * ratio, 1) + target, -1e-7);
  }
}

TEST_F(Rebalancing, SamplingKeepsTheLimitsAndBracketsTheOptimum) {
  const Terms terms{.least = -0.5, .rate = 0.001, .turnover = 0.7, .gross = 1.1, .limits = true};
  const double optimum = optimum_of(terms, 1, 1);
  const Json result = solve(command(terms) + " --method bisection --max-calls 2e5");
  checked(terms, result);
  EXPECT_LE(result["lower_bound"], optimum + 1e-14);
  EXPECT_NEAR(result["objective"], optimum, 1e-4);
  const Json paper = solve(command(terms) + " --method paper --budget-scale 1e-18");
  checked(terms, paper);
  EXPECT_LE(paper["lower_bound"], optimum + 1e-14);
}

TEST_F(Rebalancing, FrontierIsNetOfCostsAndKeepsTheLimits) {
  Terms terms{.least = -0.5, .rate = 0.001, .turnover = 1, .gross = 1.2};
  const Json frontier = solve(command(terms) + " --min-risk --frontier 4")["frontier"];
  EXPECT_NEAR(frontier[3]["mean"], optimum_of(terms, 0, 1), 1e-10);
  for (const Json& point : frontier) {
    terms.min_return = point["min_return"];
    checked(terms, point);
    EXPECT_NEAR(point["objective"], optimum_of(terms, 1, 0), 1e-8);
  }
}

}  // namespace
}  // namespace lprisk::test
