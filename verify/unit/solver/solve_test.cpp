// What solve() refuses, and how it reports a failing oracle.
#include <cmath>
#include <stdexcept>

#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

TEST(Solve, RefusesARiskOutsideThePapersRange) {
  for (const Method method : {Method::bisection, Method::paper}) {
    const auto with = [&](const Risk& risk) {
      return refusal([&] { return solve(hedge(), Simplex(2), risk, {.method = method}); });
    };
    EXPECT_THAT(with({1, 1}), HasSubstr("the lifting needs p > 1"));
    EXPECT_THAT(with({NAN, 1}), HasSubstr("p is nan"));
    EXPECT_THAT(with({2, 0}), HasSubstr("c is 0"));
    EXPECT_THAT(with({2, 1.5}), HasSubstr("not monotone"));
  }
}

TEST(Solve, RefusesOptionsThatAreOutOfRangeOrWouldChangeNothing) {
  const auto on_table = [](const Options& options, const Measure& measure = {}) {
    return refusal([&] { return solve(hedge(), Simplex(2), {}, options, measure); });
  };
  const auto on_stream = [](const Options& options) {
    return refusal([&] { return solve(TwoTargets(), Box(1, 0, 1), {}, options); });
  };
  EXPECT_THAT(on_table({.eps = -1}), HasSubstr("eps is -1"));
  EXPECT_THAT(on_table({.threads = 0}), HasSubstr("threads is 0"));
  EXPECT_THAT(on_table({.start = {1}}), HasSubstr("start has 1 entries"));
  EXPECT_THAT(on_table({.variant = Variant::rda}), HasSubstr("do not apply to method exact"));
  EXPECT_THAT(on_table({.budget_scale = 0.5}), HasSubstr("only to method paper"));
  EXPECT_THAT(on_table({.method = Method::bisection}, {.threshold = 0}), HasSubstr("method exact"));
  EXPECT_THAT(on_stream({.method = Method::exact}), HasSubstr("needs a table"));
  EXPECT_THAT(on_stream({.method = Method::paper}), HasSubstr("constants"));
  EXPECT_THAT(on_stream({.variant = Variant::subgaussian}), HasSubstr("only to method paper"));
  EXPECT_THAT(on_stream({.max_calls = 3}), HasSubstr("max_calls is 3"));
  EXPECT_THAT(refusal([] { return solve(hedge(), Simplex(3)); }), HasSubstr("2 columns"));
}

TEST(Solve, NamesTheIterationInWhichTheOracleFailed) {
  const auto failing = [](const std::function<double(Vector)>& fault) {
    int calls = 0;
    return refusal<OracleError>([&] {
      return solve(
          [&](ConstVector x, Engine& engine, Vector g) {
            return ++calls == 5000 ? fault(g) : TwoTargets().sample(x, engine, g);
          },
          Box(1, 0, 1));
    });
  };
  const auto says = [](const char* what) {
    return testing::AllOf(testing::ContainsRegex("outer iteration [0-9]+, inner iteration [0-9]+"),
                          HasSubstr(what));
  };
  EXPECT_THAT(failing([](Vector) { return NAN; }), says("nan"));
  EXPECT_THAT(failing([](Vector) { return -INFINITY; }), says("-inf"));
  EXPECT_THAT(failing([](Vector g) { return g[0] = NAN, 0.0; }), says("subgradient"));
  EXPECT_THAT(failing([](Vector) -> double { throw std::runtime_error("disk"); }), says("disk"));
}

TEST(Solve, RefusesADomainWithoutAFiniteCentreAndSize) {
  struct Broken final : Domain {
    Broken(Doubles centre, double diameter) : point(std::move(centre)), size(diameter) {}
    [[nodiscard]] Doubles centre() const override { return point; }
    [[nodiscard]] double diameter() const override { return size; }
    void prox(ConstVector, ConstVector, double, Vector) const override {}
    void minimise_linear(ConstVector, Vector) const override {}
    Doubles point;
    double size;
  };
  const auto on = [](const Domain& domain) {
    return refusal([&] { return solve(TwoTargets(), domain); });
  };
  EXPECT_THAT(on(Broken({}, 1)), HasSubstr("dimension is 0"));
  EXPECT_THAT(on(Broken({NAN}, 1)), HasSubstr("centre is nan"));
  EXPECT_THAT(on(Broken({0}, -1)), HasSubstr("diameter is -1"));
  EXPECT_THAT(on(Ball(1, 1e200)), HasSubstr("squared radius is inf"));
  EXPECT_THAT(refusal([] { return solve(hedge(), Box(2, 0, 1e200)); }),
              HasSubstr("diameter is inf"));
}

TEST(Solve, ReportsABatchWithoutDirections) {
  struct ValuesOnly final : Oracle {
    double sample(ConstVector, Engine&, Vector) const override { return 0; }
    void sample_batch(ConstVector, Engine& engine, const Batch& batch) const override {
      for (double& value : batch.values) value = uniform(engine);
    }
  };
  EXPECT_THAT(refusal<OracleError>([] { return solve(ValuesOnly(), Simplex(2)); }),
              HasSubstr("did not set the directions"));
}

}  // namespace lprisk::test
