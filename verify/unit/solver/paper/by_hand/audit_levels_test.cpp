// The level at which the audit rejects each constant, on calls that follow a script.
#include <lprisk/solver/paper/audit.hpp>
#include <lprisk/solver/subgaussian/light_tail_scale.hpp>
#include <lprisk/verify/unit/solver/by_hand.hpp>

namespace lprisk::test {
namespace {

// Blocks of 9 calls at two points, with p = 3.5 and F in multiples of 5. A call gives `value` and
// `slope`, but for the first two of each of the last 20 blocks, which add `first` and `second`.
struct Script : Watched {
  double value = 10, slope = 7;
  std::array<double, 2> first{60, 20}, second{-90, -5};
  double scatter = 0;  // Of the first pass's means, about the median `value`.
  theory::Constants k{.lf = 7,
                      .dx = 3,
                      .sigma_f = 6,
                      .beta = 30,
                      .mf = 20,
                      .lg = 1e6,
                      .norm_ratio = 1.2,
                      .light_tails = {{1e3, 1e3, 1e6, 1e3}}};
  int interrupt_at = -1;
  std::vector<std::uint64_t> first_draws;

  std::string verdict() {
    int call = 0;
    auto loss = [&](ConstVector x, Engine& engine, Vector g) {
      if (call % 1152 == 0) first_draws.push_back(engine());
      if (call == interrupt_at) interrupt = true;
      const int block = call / 9 % 128, place = call++ % 9;
      std::array<double, 2> extra{block < 64 ? scatter * ((block * 37 + 5) % 64 - 32) : 0, 0};
      if (x[0] == 1 && block >= 108 && place < 2) extra = place == 0 ? first : second;
      g[0] = 5 * (slope + extra[1]);
      return 5 * (value + extra[0]);
    };
    const detail::FunctionOracle oracle(loss);
    const Box box(1, 0, 1);
    return contradiction({oracle, box, theory::Lifting({3.5, 1})}, {{k, 5}, {{0.0}, {1.0}}, 9, 7},
                         monitor)
        .value_or("none");
  }

  void expect_level(const std::string& name, double& constant, double level, double within = 1e-6) {
    const double before = constant;
    constant = level * (1 - within);
    EXPECT_THAT(verdict(), testing::StartsWith(name + " is "));
    constant = level * (1 + within);
    EXPECT_THAT(verdict(), testing::Not(testing::StartsWith(name + " is ")));
    constant = before;
  }
};

// The average t of j blocks at which C(64, j) / t^j is one test's share of 1e-9: there are 64
// values of j, 9 constants and 2 points, and half is left for the medians.
double alarming_average(unsigned j) {
  const double ways = std::tgamma(65) / std::tgamma(j + 1) / std::tgamma(65 - j);
  return std::pow(ways * 64 * 9 * 2 * 2 / 1e-9, 1.0 / j);
}

}  // namespace

TEST(AuditLevels, OfTheMoments) {
  // The margins: beta / 3 for beta, and 6 * 1.2 / 3 for a gradient. f is within 3 beta / 3 of 10,
  // so the one excess in a block is 30.
  Script script;
  theory::Constants& k = script.k;
  const double root = std::sqrt(alarming_average(20));
  script.expect_level("beta", k.beta, std::sqrt(1300) / root * 0.75 * (1 - 2e-9), 5e-10);
  script.expect_level("sigma_f", k.sigma_f, std::sqrt(425) / 3 / root / 1.4);
  script.expect_level("lf", k.lf, 7 / std::sqrt(alarming_average(64)) - 2.4);
  script.scatter = 0.01;
  script.expect_level("mf", k.mf, 30 / std::pow(9 * alarming_average(20), 1 / 7.0));
  const double tail = 3.5 * (std::pow(30, 2.5) * 20 / 3 / root - std::pow(20, 2.5) * 2.4);
  script.expect_level("lg", k.lg, tail);
  script.expect_level("sigma3", k.light_tails.emplace(theory::LightTails{1e3, 1e3, 1, 1e3}).sigma3,
                      tail);
  k.norm_ratio = 5;  // The margin stops at sigma_f itself.
  script.expect_level("sigma_f", k.sigma_f, std::sqrt(425) / 3 / root / 2);
}

TEST(AuditLevels, OfTheLightTails) {
  Script script;
  theory::LightTails& tails = script.k.light_tails.emplace(theory::LightTails{1e3, 1e3, 1e6, 1e3});
  const auto level = [](double first, double second, double rest, double order) {
    Doubles block(9, rest);
    block[0] = first, block[1] = second;
    return detail::light_tail_scale({block}, order) /
           std::pow(1 + std::log(alarming_average(20)), 1 / order);
  };
  script.expect_level("sigma1", tails.sigma1, level(27, 2, 7, 2));
  script.expect_level("sigma2", tails.sigma2, level(30, 60, 0, 2));
  script.expect_level("sigma4", tails.sigma4, level(30, 0, 0, 7));
}

TEST(AuditLevels, AConstantOfZeroAllowsForRoundingAndNoMore) {
  // That is 1e-9 (1 + |f|) in a value, and 1e-9 (|f'| + 1 / (1 + D_X)) in a gradient.
  const auto verdict = [](double in_value, double in_gradient) {
    Script script;
    script.value = -3, script.slope = 0.5;
    script.first = {4e-9 * in_value, 0.75e-9 * in_gradient}, script.second = {};
    script.k.beta = script.k.sigma_f = 0;
    return script.verdict();
  };
  EXPECT_EQ(verdict(0.99, 0.99), "none");
  EXPECT_THAT(verdict(1.01, 0),
              testing::StartsWith("beta is 0, but blocks of 9 samples reach 1.33e-11"));
  EXPECT_THAT(verdict(0, 1.01), testing::StartsWith("sigma_f is 0,"));
}

TEST(AuditLevels, EachPointHasItsOwnStreamAndAnInterruptEndsTheBlockInHand) {
  Script script;
  script.interrupt_at = 1152 + 600;
  EXPECT_EQ(script.verdict(), "none");
  EXPECT_EQ(script.monitor.calls.evaluation, 1152U + 603);
  EXPECT_THAT(script.first_draws,
              testing::ElementsAre(detail::Streams{7, 0, 1}.engine(detail::Purpose::evaluation)(),
                                   detail::Streams{7, 1, 1}.engine(detail::Purpose::evaluation)()));
}

}  // namespace lprisk::test
