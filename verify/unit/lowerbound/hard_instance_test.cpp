#include <cmath>
#include <numbers>

#include <lprisk/lowerbound/hard_instance.hpp>
#include <lprisk/verify/unit/close_to.hpp>
#include <lprisk/verify/unit/lowerbound/scripted_engine.hpp>

namespace lprisk::test {

using lowerbound::Family;
using lowerbound::HardInstance;

TEST(HardFamily, HasTheConstantsOfLemmaTwelve) {
  // p = 4, L = 5 and D + s0 = 3.7, so P = 4^(1/3).
  const Family family{4, 5, 3, 0.7};
  const double tau = std::pow(5.0 / 4, 0.25) / std::pow(3.7, 0.75);
  const double sigma_f = tau / std::pow(8, 1.0 / 7);
  const theory::Constants k = family.constants();
  EXPECT_THAT((Doubles{family.tau(), k.lf, k.dx, k.sigma_f, k.beta, k.mf, k.lg, k.dv2}),
              close_to({tau, tau / 2, 3, sigma_f, 3.7 * sigma_f, std::pow(4.625, 0.25), 5, 1.125}));
  EXPECT_THAT(HardInstance(family, -0.1 * tau).alpha(), close_to(std::pow(0.1, 8.0 / 7)));
}

TEST(HardInstance, ClosedFormsMatchItsTwoPointLaw) {
  for (const double p : {1.2, 2.0, 3.5}) {
    const Family family{p, 2, 3, 0.7};
    const HardInstance instance(family, -0.1 * family.tau());
    const Doubles probabilities{1 - instance.alpha(), instance.alpha()};
    Doubles g(1);
    for (const double x : {-1.5, 0.2, 1.5}) {
      const Doubles values{instance.answer(x, false, g), instance.answer(x, true, g)};
      const RiskValue value = evaluate(instance.risk(), {values, probabilities});
      EXPECT_NEAR(instance.f(x), value.mean, 1e-13);
      EXPECT_NEAR(instance.g(x), std::pow(value.semideviation, p), 1e-12);
      EXPECT_NEAR(instance.h(x), value.objective, 1e-13);
      EXPECT_NEAR(instance.error(x), value.objective - instance.h(-1.5), 1e-13);
      EXPECT_NEAR(instance.alpha() * g[0], -instance.t(), 1e-15);
    }
  }
}

TEST(HardInstance, EachOfItsConstantsIsAttainedAtTheFarEnd) {
  const double p = 3.5;
  const Family family{p, 5, 3, 0.7};
  const HardInstance instance(family, -0.1 * family.tau());
  const theory::Constants k = instance.constants();
  const theory::LightTails tails = k.light_tails.value_or(theory::LightTails{});
  EXPECT_THAT((Doubles{k.lf, k.dx, k.dv2}), close_to({-instance.t(), 3, 1.125}));

  Doubles ratios(8);  // Each assumption's left side over its right.
  for (const bool spike : {false, true}) {
    Doubles g{9};
    const double deviation = instance.answer(1.5, spike, g) + 3 * instance.t();
    const double noise = g[0] + instance.t();
    const double excess = std::max(deviation, 0.0);
    const double tail_gradient = p * std::pow(excess, p - 1) * noise;
    const auto light = [](double z, double order) {
      return std::exp(std::pow(z, order)) / std::numbers::e;
    };
    const Doubles terms{
        std::pow(noise / k.sigma_f, 2),         std::pow(deviation / k.beta, 2),
        std::pow(excess / k.mf, 2 * p),         std::pow(tail_gradient / k.lg, 2),
        light(g[0] / tails.sigma1, 2),          light(deviation / tails.sigma2, 2),
        light(tail_gradient / tails.sigma3, 2), light(excess / tails.sigma4, 2 * p)};
    const double chance = spike ? instance.alpha() : 1 - instance.alpha();
    for (std::size_t i = 0; i < terms.size(); ++i) ratios[i] += chance * terms[i];
  }
  EXPECT_THAT(ratios, close_to(Doubles(8, 1), 1e-7));
}

TEST(HardInstance, ASpikeIsAUniformNumberBelowAlphaInAllItsDigits) {
  const HardInstance instance({}, 1e-8);  // The 53 digits of its alpha span two words.
  double whole = 0;
  const double fraction = std::modf(std::ldexp(instance.alpha(), 64), &whole);
  const auto first = static_cast<std::uint64_t>(whole);
  const auto second = static_cast<std::uint64_t>(std::ldexp(fraction, 64));
  const auto spikes_on = [&](std::vector<std::uint64_t> words) {
    words.push_back(7);
    Engine engine = scripted_engine(words);
    Doubles g(1);
    const double value = instance.sample(Doubles{0.25}, engine, g);
    EXPECT_EQ(engine(), 7U) << "It must draw the words that decide, and no more.";
    EXPECT_EQ(value, instance.answer(0.25, value > 0, g));
    return value > 0;
  };
  EXPECT_TRUE(spikes_on({first - 1}));
  EXPECT_FALSE(spikes_on({first + 1}));
  EXPECT_TRUE(spikes_on({first, second - 1}));
  EXPECT_FALSE(spikes_on({first, second + 1}));
  EXPECT_FALSE(spikes_on({first, second}));
}

TEST(HardInstance, RefusesParametersOutOfRange) {
  const auto message = [](const Family& family, double t) {
    return refusal([&] { return HardInstance(family, t); });
  };
  const double tau = Family{}.tau();
  EXPECT_THAT(message({}, 0), HasSubstr("0 < |t|"));
  EXPECT_THAT(message({}, -tau / 2), HasSubstr("tau / 2 = 0.35"));
  EXPECT_THAT(message({}, 0.499 * tau), HasSubstr("nothing was thrown"));
  EXPECT_THAT(message({}, std::pow(0.9e-150, 0.75) * tau), HasSubstr("would overflow"));
  EXPECT_THAT(message({}, std::pow(1.1e-150, 0.75) * tau), HasSubstr("nothing was thrown"));
  EXPECT_THAT(message({.p = 1}, 0.1), HasSubstr("p is 1"));
  EXPECT_THAT(message({.l = 0}, 0.1), HasSubstr("L is 0"));
  EXPECT_THAT(message({.d = 0}, 0.1), HasSubstr("D is 0"));
  EXPECT_THAT(message({.s0 = -1}, 0.1), HasSubstr("s0 is -1"));
}

}  // namespace lprisk::test
