#include <gmock/gmock.h>

#include "brute_force.hpp"

namespace lprisk::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::HasSubstr;
using ::testing::Pointwise;
using ::testing::StrEq;
using ::testing::ThrowsMessage;

LinearConstraints three_assets(std::vector<LinearLimit> limits) {
  limits.insert(limits.begin(), {"the budget", {1, 1, 1}, 1, 1});
  return {{0, 0, 0}, {1, 1, 1}, std::move(limits)};
}

LinearConstraints random_polytope(Dice& dice, std::size_t n) {
  const std::shared_ptr<const Domain> base = random_budget(dice, n);
  return random_limits(dice, *base, dice.normals(n));
}

TEST(Polytope, ProjectsAndMinimises) {
  const Polytope set(three_assets({{"first two", {1, 1, 0}, 0, 0.5}}));
  EXPECT_THAT(set.centre(), Pointwise(DoubleNear(1e-15), {0.25, 0.25, 0.5}));
  std::vector<double> x{1, 0.75, 0};
  set.prox(x, x, 0, x);
  EXPECT_THAT(x, Pointwise(DoubleNear(1e-15), {0.375, 0.125, 0.5}));
  set.minimise_linear(std::vector<double>{1, 2, 3}, x);
  EXPECT_THAT(x, Pointwise(DoubleNear(1e-15), {0.5, 0.0, 0.5}));
  EXPECT_NEAR(set.dual_norm(std::vector<double>{11, 10, 9}), std::sqrt(2), 1e-14);
}

TEST(Polytope, AgreesWithBruteForce) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Dice dice(seed);
    const Polytope set(random_polytope(dice, 3));
    const std::vector<double> target = dice.normals(3);
    const auto linear = [&](ConstVector x) { return inner(target, x); };
    const auto distance = [&](ConstVector x) { return inner(x, x) - 2 * inner(target, x); };
    std::vector<double> x(3);
    set.minimise_linear(target, x);
    EXPECT_NEAR(linear(x), brute_force(set, linear, 1e5), 1e-7);
    set.prox(target, target, 0, x);
    EXPECT_NEAR(distance(x), brute_force(set, distance, 1e5), 1e-7 * (1 + inner(x, x)));
  }
}

// x is the prox step from c along g if and only if it minimises (x - c + step g) . u over the set.
TEST(Polytope, StaysFeasibleAndOptimalFromAnyDistance) {
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Dice dice(seed);
    const LinearConstraints limits = random_polytope(dice, dice.size(40));
    const Polytope set(limits);
    const std::vector<double> centre = set.centre();
    for (const double step : {1e-3, 1.0, 1e4, 1e12, 1e308}) {
      std::vector<double> g = dice.normals(centre.size()), x = centre, vertex = centre;
      set.prox(centre, g, step, x);
      double apart = 0;
      for (std::size_t j = 0; j < g.size(); ++j)
        g[j] = step / (1 + step) * g[j] + (x[j] - centre[j]) / (1 + step);
      set.minimise_linear(g, vertex);
      for (std::size_t j = 0; j < g.size(); ++j) apart = std::hypot(apart, x[j] - vertex[j]);
      EXPECT_LE(std::max(violation(limits, x), violation(limits, vertex)), 1e-10);
      EXPECT_NEAR(inner(g, x), inner(g, vertex), 1e-8 * (1 + set.diameter()));
      EXPECT_LE(apart, set.diameter() + 1e-8);
    }
  }
}

TEST(Polytope, NamesTheLimitsInConflict) {
  const LinearLimit cap{"the cap", {0, 0, 1}, 0, 0.5}, idle{"idle", {1, 0, 0}, 0, 0.9};
  const auto expect_conflict = [](const std::vector<LinearLimit>& limits, const char* message) {
    EXPECT_THAT([&] { Polytope set(three_assets(limits)); },
                ThrowsMessage<Infeasible>(StrEq(message)));
  };
  // The return is out of reach even without the cap, but the cap decides what is within reach.
  expect_conflict({cap, idle, {"the return", {1, 2, 3}, 4}},
                  "the return conflicts with the bounds, the budget and the cap: it asks for at "
                  "least 4, but the highest attainable is 2.5");
  expect_conflict({cap, {"the rest", {1, 1, 0}, 0, 0.25}, idle},
                  "the rest conflicts with the bounds, the budget and the cap: it asks for at most "
                  "0.25, but the lowest attainable is 0.5");
  expect_conflict({{"nothing", {0, 0, 0}, 1, 2}},
                  "nothing conflicts with the bounds: it asks for at least 1, but the highest "
                  "attainable is 0");
}

TEST(Polytope, TellsASinglePointFromNone) {
  EXPECT_THAT(Polytope(three_assets({{"top", {1, 2, 3}, 3}})).centre(),
              Pointwise(DoubleNear(1e-14), {0.0, 0.0, 1.0}));
  EXPECT_THROW(Polytope(three_assets({{"top", {1, 2, 3}, 3 + 1e-9}})), Infeasible);
}

TEST(Polytope, RefusesMalformedConstraints) {
  const auto expect_refusal = [](const LinearConstraints& constraints, const char* words) {
    EXPECT_THAT([&] { Polytope set(constraints); }, ThrowsMessage<InvalidInput>(HasSubstr(words)));
  };
  expect_refusal({{0}, {1, 1}}, "bounds");
  expect_refusal({{0}, {HUGE_VAL}}, "finite");
  expect_refusal(three_assets({{"", {1, 1}}}), "limit 2 has 2 coefficients");
  expect_refusal(three_assets({{"odd", {1, NAN, 1}}}), "a coefficient of odd");
  expect_refusal(three_assets({{"odd", {1, 1, 1}, NAN}}), "not a range");
  expect_refusal(three_assets({{"odd", {1, 1, 1}, 2, 1}}), "low end 2 is above");
}

}  // namespace
}  // namespace lprisk::testing
