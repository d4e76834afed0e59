// The learned prox function's parts, against the definitions that they implement.
#include <cmath>

#include <lprisk/solver/adaptive/prox/prox_function.hpp>
#include <lprisk/solver/domains/polytope.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

using detail::Metric;
using detail::RowList;
using detail::SecondMoment;
namespace vectors = detail::vectors;

Doubles times(const Doubles& diagonal, const RowList& factors, const Doubles& v) {
  Doubles product(v.size());
  for (std::size_t j = 0; j < v.size(); ++j) product[j] = diagonal[j] * v[j];
  for (const Doubles& factor : factors) vectors::add(vectors::dot(factor, v), factor, product);
  return product;
}

// Strongly correlated, with units from 1 to 30.
Metric random_metric(Engine& engine, std::size_t n, std::size_t rank) {
  Doubles units(n);
  for (double& unit : units) unit = std::pow(30, uniform(engine));
  RowList factors(rank, units);
  for (Doubles& factor : factors) {
    for (double& entry : factor) entry *= uniform(engine, -1, 1);
  }
  for (double& unit : units) unit *= unit * 1e-3;
  return {units, factors};
}

// After steps that sum to s from x0, x minimises s . x + |x - x0|^2 / 2 in the metric. The domain's
// own linear minimiser gives the duality gap of that.
template <class Steps>
void expect_exact_steps(Steps steps, const Domain& domain, const Metric& metric, Engine& engine) {
  const Doubles start = domain.centre();
  Doubles x = start, sum(x.size()), other(x.size());
  steps.adopt(metric, x);
  for (int t = 0; t < 100; ++t) {
    const Doubles direction = uniform_vector(engine, x.size());
    const double length = std::pow(10, uniform(engine, -2, 1));
    steps.step(direction, length, x);
    vectors::add(length, direction, sum);
    Doubles gradient = times(metric.diagonal(), metric.factors(), vectors::difference(x, start));
    vectors::add(1, sum, gradient);
    domain.minimise_linear(gradient, other);
    ASSERT_LE(vectors::dot(gradient, vectors::difference(x, other)), 1e-6) << "step " << t;
    domain.prox(x, direction, 0, other);
    ASSERT_THAT(x, Pointwise(DoubleNear(1e-10), other)) << "step " << t;
  }
}

std::shared_ptr<const LinearConstraints> set_of(const Domain& domain) {
  return std::make_shared<LinearConstraints>(domain.linear_constraints().value());
}

}  // namespace

TEST(Metric, SolvesAndMeasuresAsItsMatrixDoes) {
  Engine engine(1);
  for (const std::size_t rank : {0U, 2U, 40U}) {
    const Metric metric = random_metric(engine, 40, rank);
    const Doubles move = uniform_vector(engine, 40);
    const Doubles direction = times(metric.diagonal(), metric.factors(), move);
    const double norm = std::sqrt(vectors::dot(direction, move));
    Doubles solved(40);
    metric.solve(direction, solved);
    EXPECT_THAT(solved, Pointwise(DoubleNear(1e-7), move));
    EXPECT_NEAR(metric.norm(move), norm, 1e-12 * norm);
    EXPECT_NEAR(metric.dual_norm(direction), norm, 1e-8 * norm);
  }
}

TEST(Metric, TheDualNormIgnoresAnEqualitysNormal) {
  // The moves are t (1, -1), of norm t sqrt(1 + 4 + (2 - 1)^2). The normal is given twice.
  const Metric metric({1, 4}, {{2, 1}}, {{1, 1}, {2, 2}});
  EXPECT_NEAR(metric.dual_norm(Doubles{103, 100}), 3 / std::sqrt(6.0), 1e-9);
}

TEST(SecondMoment, IsTheMeanOfTheProductsAndForgetsAnOutlier) {
  SecondMoment moment(2);
  moment.add(Doubles{1e9, 0});
  SecondMoment::Estimate estimate;
  for (int block = 0; block < 3; ++block) {
    for (int i = 0; i < 100; ++i) moment.add(i % 2 == 0 ? Doubles{1, 2} : Doubles{3, -4});
    estimate = moment.estimate();
  }
  EXPECT_THAT(times(estimate.residual, estimate.factors, {1, 0}),
              Pointwise(DoubleNear(1e-7), {5.0, -5.0}));
  EXPECT_THAT(times(estimate.residual, estimate.factors, {0, 1}),
              Pointwise(DoubleNear(1e-7), {-5.0, 10.0}));
}

TEST(SecondMoment, OfLongVectorsFindsACommonFactorOnlyIfThereIsOne) {
  for (const double loading : {0.0, 10.0}) {
    Engine engine(2);
    SecondMoment moment(300);
    SecondMoment::Estimate estimate;
    for (int i = 0; i < 3000; ++i) {
      Doubles v = uniform_vector(engine, 300);
      const double common = loading * uniform(engine, -1, 1);
      for (double& entry : v) entry += common;
      moment.add(v);
      if (moment.due()) estimate = moment.estimate();
    }
    EXPECT_EQ(estimate.factors.size(), loading > 0 ? 1U : 0U);
    // Each is the mean of over 700 squares, so 0.1 is nine standard errors.
    EXPECT_THAT(estimate.residual, testing::Each(DoubleNear(1.0 / 3, 0.1)));
  }
}

TEST(LearnedSteps, AreExactProxStepsOnPolytopes) {
  Engine engine(3);
  const Doubles ones(6, 1.0);
  const Box box({-1, 0, 2, -3, 0, -1}, {1, 0.1, 2, 3, 5, 0});
  const Simplex simplex(6);
  const Budget budget(6, -0.2, 0.5);
  const Polytope polytope({Doubles(6),
                           Doubles(6, 0.5),
                           {{"budget", ones, 1, 1},
                            {"its twin", ones, 1, 1},
                            {"group", {1, 1, 1, 0, 0, 0}, 0.3, 0.6},
                            {"tilt", {1, -2, 0, 3, 0, 1}, 0.1}}});
  for (const Domain* domain : std::array<const Domain*, 4>{&box, &simplex, &budget, &polytope}) {
    for (const std::size_t rank : {2U, 6U}) {
      const Metric metric = random_metric(engine, 6, rank);
      expect_exact_steps(detail::PivotingSteps(*domain, set_of(*domain)), *domain, metric, engine);
      // These add to the metric along an inequality's normal.
      if (domain == &polytope) continue;
      expect_exact_steps(detail::ProjectedSteps(set_of(*domain)), *domain, metric, engine);
    }
  }
}

TEST(LearnedSteps, StayInABallAndEndAtTheLinearMinimiser) {
  Engine engine(4);
  const Ball ball({1, -2, 3}, 0.5);
  const Doubles direction{3, 0, -4};
  for (const double length : {1.0, 1e6}) {
    detail::BallSteps steps(ball);
    Doubles x = ball.centre();
    steps.adopt(random_metric(engine, 3, 3), x);
    for (int t = 0; t < 5000; ++t) {
      steps.step(direction, length, x);
      ASSERT_LE(vectors::norm(vectors::difference(x, ball.centre())), 0.5 + 1e-12);
      if (t % 10 == 0) steps.relax(0.5, x);
    }
    EXPECT_THAT(x, Pointwise(DoubleNear(1e-6), {0.7, -2.0, 3.4}));
  }
}

}  // namespace lprisk::test
