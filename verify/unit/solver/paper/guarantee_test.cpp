// A guarantee rests on the constants: those that the domain knows, and those that samples can test.
#include <cmath>

#include <lprisk/solver/paper/audit.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

using theory::Constants;
using theory::LightTails;

// At so large an eps, a whole theorem takes few calls.
Options whole_theorem(const Constants& constants, double eps = 1e4) {
  return {.method = Method::paper, .eps = eps, .alpha = 0.5, .constants = constants};
}

// F = xi (1 + x) on [0, 1], where xi is `high` with probability `rare`, and otherwise `low`.
class TwoSlopes final : public Oracle {
 public:
  TwoSlopes(double low, double high, double rare) : low_(low), high_(high), rare_(rare) {}

  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    subgradient[0] = uniform(engine) < rare_ ? high_ : low_;
    return subgradient[0] * (1 + x[0]);
  }

  // The least valid constants, by hand. They are attained at x = 1.
  [[nodiscard]] Constants constants(double p = 2) const {
    const double up = (1 - rare_) * (high_ - low_);
    const double sigma = std::sqrt(rare_ * (1 - rare_)) * (high_ - low_);
    return {.lf = std::abs(high_ - up),
            .sigma_f = sigma,
            .beta = 2 * sigma,
            .mf = std::pow(rare_, 0.5 / p) * 2 * up,
            .lg = std::sqrt(rare_) * p * std::pow(2 * up, p - 1) * up};
  }

 private:
  double low_, high_, rare_;
};

// The verdict of an audit at x = 1 alone, with F in multiples of `unit`.
std::string verdict(const Oracle& oracle, const Constants& constants, double p = 2,
                    std::uint64_t seed = 1, double unit = 1) {
  const Box box(1, 0, 1);
  const Options options;
  detail::Monitor monitor(options);
  return contradiction({oracle, box, theory::Lifting({p, 1})},
                       {{constants, unit}, {{1.0}}, 256, seed}, monitor)
      .value_or("none");
}

// For xi = 2 or 4 at x = 1: |F - f| = 2, G' is 4 or 0, and exp(t) / 2 + 1 / 2 = e at t = 1.49.
Constants coin_constants() {
  Constants k = TwoSlopes(2, 4, 0.5).constants();
  k.light_tails = LightTails{3.3, 2, 4 / std::sqrt(1.48), 2 / std::pow(1.48, 0.25)};
  return k;
}

}  // namespace

TEST(Guarantee, NeverRestsOnLessThanTheDomainsSize) {
  // With D_X = 1 this would promise an error of 9, and err by 500.
  auto loss = [](ConstVector x, Engine&, Vector g) { return (g[0] = 0.01) * x[0]; };
  const Options options = whole_theorem({.lf = 0.01, .sigma_f = 0, .beta = 0, .mf = 0, .lg = 0}, 8);
  EXPECT_THAT(refusal<BudgetOutOfReach>([&] { return solve(loss, Box(1, 0, 1e5), {}, options); }),
              HasSubstr("Theorem 1 needs"));
}

TEST(Guarantee, TakesTheLargerOfEachGivenConstantAndTheDomains) {
  const Simplex simplex(9, Simplex::Prox::entropy);
  const auto steps = [&](double dx, double dv2, double norm_ratio) {
    Options options = whole_theorem({.dx = dx, .dv2 = dv2, .norm_ratio = norm_ratio});
    options.variant = Variant::rda;
    return solve([](ConstVector, Engine&, Vector) { return 0.0; }, simplex, {}, options)
        .calls.steps;
  };
  const std::uint64_t needed = steps(2, std::log(9), 3);
  EXPECT_EQ(steps(0, 0, 1), needed);
  EXPECT_GT(steps(2.5, 0, 1), needed);
  EXPECT_GT(steps(0, 5, 1), needed);
  EXPECT_GT(steps(0, 0, 4), needed);
  EXPECT_THAT(refusal([&] { return steps(-1, 0, 1); }), HasSubstr("dx is -1"));
}

TEST(Guarantee, IsWithheldWithTheReasonWhenSamplesContradictAConstant) {
  const TwoSlopes coin(2, 4, 0.5);
  Options options = whole_theorem(coin.constants());
  const Result valid = solve(coin, Box(1, 0, 1), {}, options);
  EXPECT_TRUE(valid.guarantee);
  EXPECT_THAT(valid.message, testing::Not(HasSubstr("withheld")));

  Constants wrong = coin.constants();
  wrong.lf = 0.5;
  options.constants = wrong;
  const Result result = solve(coin, Box(1, 0, 1), {}, options);
  EXPECT_EQ(result.status, Status::schedule_complete);
  EXPECT_FALSE(result.guarantee);
  EXPECT_THAT(result.message, HasSubstr("the guarantee is withheld: lf is 0.5, but"));
  EXPECT_THAT(result.warnings, testing::Contains(HasSubstr("withheld: lf is 0.5, but")));
}

TEST(Guarantee, IsWithheldWhenOnlyAnIterateShowsTheError) {
  // The slope is 0.1 at the start, and the noise begins below x = 0.45.
  auto loss = [](ConstVector x, Engine& engine, Vector g) {
    g[0] = 0.1 + (x[0] < 0.45 ? uniform(engine, -0.01, 0.01) : 0);
    return g[0] * (x[0] - 0.45);
  };
  const Constants k{.lf = 0.1, .sigma_f = 0, .beta = 0.01, .mf = 0.01, .lg = 0.01};
  EXPECT_THAT(solve(loss, Box(1, 0, 1), {}, whole_theorem(k, 100)).message,
              HasSubstr("withheld: sigma_f is 0, but"));
}

TEST(Guarantee, NeedsLightTailsOnlyForTheoremThree) {
  Constants k = coin_constants();
  k.light_tails = LightTails{0.1, 0.1, 0.1, 0.1};
  Options options = whole_theorem(k);
  EXPECT_TRUE(solve(TwoSlopes(2, 4, 0.5), Box(1, 0, 1), {}, options).guarantee);
  options.variant = Variant::subgaussian;
  EXPECT_THAT(solve(TwoSlopes(2, 4, 0.5), Box(1, 0, 1), {}, options).message,
              HasSubstr("withheld: sigma1 is 0.1, but"));
}

TEST(Guarantee, AnInterruptedTestIsReported) {
  std::atomic<bool> interrupt = false;
  Options options = whole_theorem({}, 1e6);
  options.interrupt = &interrupt;
  options.on_iteration = [&](const Iteration&, ConstVector) { interrupt = true; };
  const auto nothing = [](ConstVector, Engine&, Vector) { return 0.0; };
  const Result result = solve(nothing, Box(1, 0, 1), {}, options);
  ASSERT_EQ(result.status, Status::schedule_complete);  // This eps needs one outer iteration.
  EXPECT_THAT(result.warnings, testing::Contains(HasSubstr("untested")));
}

TEST(Guarantee, ItsTestIsCountedAndKeepsToTheCallLimit) {
  std::uint64_t made = 0;
  auto nothing = [&](ConstVector, Engine&, Vector) {
    ++made;
    return 0.0;
  };
  for (const std::uint64_t limit : {200U, 3000U, 1'000'000U}) {
    Options options = whole_theorem({}, 1e6);
    options.max_calls = limit;
    made = 0;
    const Result result = solve(nothing, Box(1, 0, 1), {}, options);
    EXPECT_TRUE(result.guarantee) << result.message;
    EXPECT_EQ(result.calls.total(), made);
    EXPECT_LE(made, limit);
    EXPECT_EQ(testing::Value(result.warnings, testing::Contains(HasSubstr("untested"))),
              limit == 200);
  }
}

TEST(Audit, NamesEachConstantThatIsAThirdOfWhatItShouldBe) {
  const TwoSlopes coin(2, 4, 0.5);
  EXPECT_EQ(verdict(coin, coin_constants()), "none");
  const auto understated = [&](const std::string& name, auto field) {
    Constants k = coin_constants();
    field(k) /= 3;
    EXPECT_THAT(verdict(coin, k), testing::StartsWith(name + " is "));
  };
  understated("lf", std::mem_fn(&Constants::lf));
  understated("sigma_f", std::mem_fn(&Constants::sigma_f));
  understated("beta", std::mem_fn(&Constants::beta));
  understated("mf", std::mem_fn(&Constants::mf));
  understated("lg", std::mem_fn(&Constants::lg));
  const auto of_tails = [](double LightTails::*field) {
    return [field](Constants& k) -> double& { return k.light_tails.value().*field; };
  };
  understated("sigma1", of_tails(&LightTails::sigma1));
  understated("sigma2", of_tails(&LightTails::sigma2));
  understated("sigma4", of_tails(&LightTails::sigma4));
  Constants k = coin_constants();
  k.light_tails = LightTails{9, 9, k.lg / 3, 9};
  EXPECT_THAT(verdict(coin, k), testing::StartsWith("sigma3 is "));
}

TEST(Audit, SeesRareSpikesThatTheConstantsLeaveOut) {
  EXPECT_THAT(verdict(TwoSlopes(0, 1e4, 1e-3), {}), testing::StartsWith("beta is 1, but"));
  // Every moment is right, but the tail is not light.
  const TwoSlopes spiky(0, 1, 1e-3);
  Constants k = spiky.constants();
  k.light_tails = LightTails{0.1, 9, 9, 9};
  EXPECT_THAT(verdict(spiky, k), testing::StartsWith("sigma1 is 0.1, but"));
}

// 60 audits, so a false alarm has probability below 6e-8. A spike that does occur takes the sample
// moments far above the true ones.
TEST(Audit, AcceptsTheLeastValidConstantsHoweverSkewedTheLaw) {
  std::uint64_t seed = 0;
  for (const double rare : {1e-5, 1e-4, 1e-2, 0.5, 0.99, 0.9999}) {
    for (const double p : {1.01, 1.5, 2.0, 5.0, 20.0}) {
      for (const double low : {-1.0, 1e3}) {
        const TwoSlopes law(low, low + 7, rare);
        EXPECT_EQ(verdict(law, law.constants(p), p, ++seed), "none") << rare << ' ' << p;
      }
    }
  }
}

TEST(Audit, AllowsForRoundingAndForTheUnit) {
  const TwoSlopes certain(0.1, 0.1, 0.5);
  EXPECT_EQ(verdict(certain, certain.constants()), "none");
  EXPECT_EQ(verdict(TwoSlopes(200, 400, 0.5), coin_constants(), 2, 1, 100), "none");
  EXPECT_NE(verdict(TwoSlopes(200, 400, 0.5), coin_constants(), 2, 1, 50), "none");
}

}  // namespace lprisk::test
