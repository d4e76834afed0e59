#include <lprisk/verify/unit/solver/by_hand.hpp>

namespace lprisk::test {
namespace {

// A sampler at z = 1 and p = 4, on an oracle that is a function.
template <class Function>
struct Sampling {
  explicit Sampling(Function loss, std::size_t dimension = 2)
      : function(loss), u{Doubles(dimension)}, l{u.x} {}
  void step(std::size_t count) { sampler.direction(u, count, l); }

  Function function;
  detail::Point u;
  detail::Direction l;
  detail::FunctionOracle<Function> oracle{function};
  Box box{u.x.size(), 0, 1};
  detail::Saddle saddle{oracle, box, theory::Lifting({4, 1})};
  detail::Sampler sampler{saddle, u.x.size(), 1, Engine(), "here"};
};

// Notes how it is called, and sets no direction.
struct Batched final : Oracle {
  double sample(ConstVector, Engine&, Vector) const override { return ++singles, 0; }
  void sample_batch(ConstVector x, Engine&, const Batch& batch) const override {
    EXPECT_EQ(batch.storage.size(), batch.values.size() * x.size());
    sizes.push_back(batch.values.size());
    EXPECT_THAT(Doubles(batch.scales.begin(), batch.scales.end()), testing::Each(1));
    std::fill(batch.values.begin(), batch.values.end(), 0);
  }
  [[nodiscard]] std::size_t preferred_batch() const override { return preferred; }

  std::size_t preferred = 1;
  mutable int singles = 0;
  mutable std::vector<std::size_t> sizes;
};

}  // namespace

TEST(Sampler, AveragesSamplesThatDiffer) {
  const NoisyLine line;
  const detail::Point u{{0.7}, 2.2, 0.4};
  detail::Sampler sampler(line.saddle, 1, 1.5, Engine(3), "here");
  Engine engine(3);
  for (const std::size_t count : {1U, 1U, 2U, 128U, 150U}) {
    detail::Direction l{{9}};
    sampler.direction(u, count, l);
    const detail::Direction by_hand = HandMeans(u, 1.5, engine, count).l;
    EXPECT_THAT((Doubles{l.x[0], l.y, l.lambda, l.z}),
                close_to({by_hand.x[0], by_hand.y, by_hand.lambda, by_hand.z}));
  }
  Doubles losses(150);
  sampler.losses(u.x, losses);
  Doubles g(1);
  for (const double loss : losses) EXPECT_DOUBLE_EQ(loss, line.sample(u.x, engine, g));
  EXPECT_EQ(sampler.calls(), 432U);
}

TEST(Sampler, HandsTheOracleAZeroSubgradientEachTime) {
  for (const std::size_t dimension : {1U, 2U}) {
    Sampling sampling([](ConstVector, Engine&, Vector g) { return g.back() += 1, 1.0; }, dimension);
    sampling.step(1);
    sampling.step(1);
    EXPECT_EQ(sampling.l.x.back(), 4);
  }
}

TEST(Sampler, CutsOffAPowerThatWouldOverflow) {
  Sampling sampling([](ConstVector, Engine&, Vector) { return 1e200; });
  for (const std::size_t count : {1U, 3U}) {
    EXPECT_THAT(sampling.sampler.slope(sampling.u, count), close_to(-3e100));
  }
}

TEST(Sampler, CallsInPiecesOfAboutFourThousandEntries) {
  const auto piece = [](std::size_t dimension) {
    const Batched oracle;
    const Box box(1, 0, 1);
    const detail::Saddle saddle{oracle, box, theory::Lifting({2, 1})};
    detail::Sampler sampler(saddle, dimension, 1, Engine(), "here");
    const detail::Point u{Doubles(dimension)};
    EXPECT_EQ(sampler.slope(u, 100), sampler.slope(u, 1));
    EXPECT_EQ(oracle.singles, 1);
    detail::Direction l{u.x};
    EXPECT_THAT(refusal<OracleError>([&] { sampler.direction(u, 2, l); }),
                HasSubstr("did not set the directions"));
    return oracle.sizes.at(0);
  };
  EXPECT_THAT((std::array{piece(3), piece(64), piece(100), piece(65536), piece(65537)}),
              testing::ElementsAre(64, 64, 40, 8, 1));
}

TEST(Sampler, GivesAnOracleThePiecesItPrefersUpToEightMillionEntries) {
  Batched oracle;
  oracle.preferred = 1000;
  const Box box(1, 0, 1);
  const detail::Saddle saddle{oracle, box, theory::Lifting({2, 1})};
  EXPECT_EQ(detail::Sampler(saddle, 3, 1, Engine(), "here").piece(), 1000U);
  EXPECT_EQ(detail::Sampler(saddle, 16'384, 1, Engine(), "here").piece(), 512U);
}

TEST(Sampler, AnErrorNamesItsPlaceAndItsCause) {
  // The message when the oracle misbehaves from its fourth call on.
  const auto message = [](std::size_t count, auto misbehave) {
    Sampling sampling([&, calls = 0](ConstVector, Engine&, Vector g) mutable -> double {
      return ++calls < 4 ? 1 : misbehave(g);
    });
    return refusal<OracleError>([&] {
      Doubles losses(2);
      for (int t = 0; t < 4; ++t) {
        count == 0 ? sampling.sampler.losses(sampling.u.x, losses) : sampling.step(count);
      }
    });
  };
  const auto infinite = [](Vector) { return HUGE_VAL; };
  EXPECT_EQ(message(1, infinite), "here, inner iteration 3: the oracle returned the value inf");
  EXPECT_EQ(message(0, infinite), "here, inner iteration 1: the oracle returned the value inf");
  EXPECT_THAT(message(2, [](Vector g) { return g[1] = HUGE_VAL, 1.0; }),
              HasSubstr("1: the oracle returned a subgradient with inf"));
  EXPECT_THAT(message(2, [](Vector) -> double { throw std::runtime_error("no data"); }),
              HasSubstr("threw: no data"));
  EXPECT_THAT(message(1, [](Vector) -> double { throw 7; }), HasSubstr("not a std::exception"));
}

}  // namespace lprisk::test
