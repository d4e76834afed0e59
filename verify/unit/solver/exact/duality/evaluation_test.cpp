// From the worst case and the slopes at x, the bound is the least value on X of h's tangent at x.
#include <lprisk/verify/unit/solver/exact/duality/by_definition.hpp>

namespace lprisk::test {
namespace {

void check_evaluation(const LineTable& line, double x) {
  const detail::Evaluation result = evaluate_with_bound(line.instance, {x});
  const double s = line.semideviation(x);
  const double deviation =
      line.expected([&](std::size_t i) { return std::abs(line.value(i, x) - line.mean(x)); });
  EXPECT_THAT((Doubles{result.x.at(0), result.value.mean, result.value.semideviation,
                       result.value.objective, result.deviation}),
              close_to({x, line.mean(x), s, line.h(x), deviation}));

  Doubles excess(5);
  Doubles zeta(5);
  for (std::size_t i = 0; i < 4; ++i) {
    excess[i] = line.excess(i, x);
    if (excess[i] > 0) zeta[i] = line.risk.c * std::pow(excess[i] / s, line.risk.p - 1);
  }
  EXPECT_THAT(result.bound.zeta, close_to(zeta));

  const double slope = (line.h(x + 1e-6) - line.h(x - 1e-6)) / 2e-6;
  const double tangent = line.h(x) + slope * ((slope > 0 ? -0.5 : 1.5) - x);
  const bool fit = line.kind != Kind::linear && line.kind != Kind::newsvendor;
  EXPECT_NEAR(result.bound.value, fit ? std::max(tangent, 0.0) : tangent, 1e-6);
  const bool linear = line.kind == Kind::linear;
  EXPECT_NEAR((linear ? result.gradient : result.bound.direction).at(0), slope, 1e-6);
  EXPECT_THAT(result.excess, close_to(excess));
}

}  // namespace

TEST(Evaluation, MatchesTheDefinitionAndItsTangent) {
  for (const double p : {1.0, 3.5}) {
    for (const double x : {-0.45, 0.03, 0.35, 1.3}) {  // At 0.03 no loss passes the threshold.
      SCOPED_TRACE(testing::Message() << "p = " << p << ", x = " << x);
      for (const Measure& measure : kMeasures)
        check_evaluation({Kind::linear, {p, 0.6}, measure}, x);
      for (const Kind kind : kCurvedLosses) check_evaluation({kind, {p, 0.6}}, x);
    }
  }
}

TEST(Evaluation, AnImpossibleRowDoesNotSetTheScaleOfAHighPower) {
  const Scenarios table(1, {0.02, 0, 40}, {Kind::absolute}, {0, 0, 0}, {1, 1, 0});
  const Box box(1, 0, 1);
  const detail::Instance instance({table, box, {2000, 1}}, 1);
  EXPECT_THAT(evaluate_with_bound(instance, {1}).value.semideviation,
              close_to(0.01 * std::pow(0.5, 1.0 / 2000)));
}

TEST(Evaluation, RefusesALossThatOverflows) {
  const LineTable line{Kind::squared, {2, 1}};
  EXPECT_THAT(refusal([&] { return evaluate_with_bound(line.instance, {1e200}); }),
              HasSubstr("the loss overflows"));
}

}  // namespace lprisk::test
