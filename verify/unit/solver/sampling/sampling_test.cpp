#include <cmath>
#include <set>

#include <lprisk/solver/bisection/inner.hpp>
#include <lprisk/solver/sampling/table_oracle.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

using detail::Purpose;

TEST(Streams, TheEngineIsTheStandardsMersenneTwister) {
  Engine engine;
  engine.discard(9999);
  EXPECT_EQ(engine(), 9981545732273789042U);  // The value that the C++ standard requires.
}

TEST(Streams, ASeedKeepsItsMeaning) {
  // Recorded, so that a change which would alter every seeded result cannot pass unseen.
  EXPECT_EQ((detail::Streams{7, 3, 2}.engine(Purpose::slopes)()), 8953428845248353005U);
}

TEST(Streams, EveryPlaceOfUseHasItsOwn) {
  std::set<std::uint64_t> first_draws;
  for (const std::uint64_t seed : {1ULL, 2ULL, (1ULL << 32U) + 1}) {
    for (std::uint32_t place = 0; place < 24; ++place) {
      const detail::Streams streams{seed, place % 2, place / 2 % 2};
      first_draws.insert(streams.engine(static_cast<Purpose>(place / 4))());
    }
  }
  EXPECT_EQ(first_draws.size(), 72U);
}

TEST(Streams, StepsSlopesAndValuesShareNoSample) {
  for (const Variant variant : {Variant::plain, Variant::rda}) {
    std::set<std::uint64_t> draws;
    auto record = [&](ConstVector, Engine& engine, Vector) { return draws.insert(engine()), 0.0; };
    const Result result = solve(record, Box(1, 0, 1), {},
                                {.method = Method::paper,
                                 .variant = variant,
                                 .stop = Stop::enhanced,
                                 .eps = 0.5,
                                 .budget_scale = 1e-30,
                                 .constants = theory::Constants{}});
    EXPECT_GT(result.calls.slopes * result.calls.selection, 0U);
    EXPECT_EQ(draws.size(), result.calls.total() - result.calls.replay);
  }
}

TEST(Sampler, SingleAndBatchedCallsFollowTheLifting) {
  auto fixed = [](ConstVector, Engine&, Vector g) { return g[0] = 2, g[1] = -1, 5.0; };
  const detail::FunctionOracle oracle(fixed);
  const Box box(2, 0, 1);
  for (const double p : {1.3, 2.0, 2.5}) {
    const detail::Saddle saddle{oracle, box, theory::Lifting({p, 0.7})};
    const theory::Auxiliary at{.y = 1, .z = 3, .lambda = 0.25};
    const theory::Partials partials = saddle.lifting.sample_partials(5, at);
    const detail::Point u{{0, 0}, at.y, at.lambda};
    for (const std::size_t count : {1U, 5U, 200U}) {
      detail::Sampler sampler(saddle, 2, at.z, Engine(), "here");
      detail::Direction l{Doubles(2, 9)};
      sampler.direction(u, count, l);
      EXPECT_THAT((Doubles{l.x[0], l.x[1], l.y, l.lambda, l.z, sampler.slope(u, count)}),
                  Pointwise(DoubleNear(1e-12), {2 * partials.f, -partials.f, partials.y,
                                                -partials.lambda, partials.z, partials.z}));
      EXPECT_NEAR(sampler.lagrangian(u, count), saddle.lifting.sample_lagrangian(5, at), 1e-12);
      EXPECT_EQ(sampler.calls(), 3 * count);
    }
  }
}

TEST(TableOracle, DrawsRowsWithTheirProbabilities) {
  // By Hoeffding's inequality each frequency misses by 0.01 with probability below 5e-9.
  for (const Doubles& weights : {Doubles{}, Doubles{1, 0, 3, 4}}) {
    const Scenarios table(1, {0, 1, 2, 3}, {}, {}, weights);
    const detail::TableOracle oracle(table);
    Engine engine(4);
    Doubles frequencies(4);
    Doubles g(1);
    for (int i = 0; i < 100'000; ++i) {
      frequencies[static_cast<std::size_t>(oracle.sample(Doubles{1}, engine, g))] += 1e-5;
    }
    const Doubles expected = weights.empty() ? Doubles(4, 0.25) : Doubles{0.125, 0, 0.375, 0.5};
    EXPECT_THAT(frequencies, Pointwise(DoubleNear(0.01), expected));
  }
}

TEST(TableOracle, DrawsTheRowsOfABatchIndependently) {
  // Each of the 27 triples is as likely as another, at each place within the engine's words. By
  // Hoeffding's inequality one of the 20 x 27 frequencies misses by 0.015 with probability < 1e-8.
  constexpr int kBatches = 60'000;
  const Scenarios table(1, {0, 1, 2});
  const detail::TableOracle oracle(table);
  Engine engine(5);
  Doubles values(60);
  Doubles scales(values.size(), 1);
  std::vector<const double*> rows(values.size());
  Doubles frequencies(std::size_t{20} * 27);
  for (int batch = 0; batch < kBatches; ++batch) {
    oracle.sample_batch(Doubles{1}, engine, {values, scales, rows, {}});
    for (std::size_t i = 0; i < 20; ++i) {
      const double triple = 9 * values[3 * i] + 3 * values[3 * i + 1] + values[3 * i + 2];
      frequencies[27 * i + static_cast<std::size_t>(triple)] += 1.0 / kBatches;
    }
  }
  EXPECT_THAT(frequencies, testing::Each(DoubleNear(1.0 / 27, 0.015)));
}

TEST(TableOracle, AppliesTheChainRule) {
  const Scenarios table(2, {1, 2}, {Loss::Kind::squared}, {1});
  Engine engine;
  Doubles g(2);
  EXPECT_EQ(detail::TableOracle(table).sample(Doubles{2, 1}, engine, g), 9);
  EXPECT_EQ(g, (Doubles{6, 12}));
}

}  // namespace lprisk::test
