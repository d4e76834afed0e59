#include <cmath>
#include <functional>
#include <numeric>

#include <lprisk/solver/domains/polytope.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

double inner(const Doubles& a, const Doubles& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Doubles prox_of(const Domain& domain, Doubles from, const Doubles& direction, double step) {
  domain.prox(from, direction, step, from);
  return from;
}

Doubles minimiser_of(const Domain& domain, const Doubles& direction) {
  Doubles x(direction.size());
  domain.minimise_linear(direction, x);
  return x;
}

bool within(const Doubles& x, double low, double high) {
  return std::all_of(x.begin(), x.end(),
                     [&](double entry) { return low <= entry && entry <= high; });
}

bool sums_to_one(const Doubles& x) {
  return std::abs(std::accumulate(x.begin(), x.end(), 0.0) - 1) < 1e-11;
}

// A feasible x is the projection of v exactly when it minimises (x - v) . u over the domain.
void check_projections(const Domain& domain, const std::function<bool(const Doubles&)>& feasible) {
  Engine engine(1);
  const Doubles centre = domain.centre();
  for (int trial = 0; trial < 300; ++trial) {
    const double size = std::pow(10, uniform(engine, -3, 7));
    const Doubles direction = uniform_vector(engine, centre.size(), size);
    const Doubles x = prox_of(domain, centre, direction, 1);
    Doubles residual(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) residual[i] = x[i] - centre[i] + direction[i];
    const Doubles corner = minimiser_of(domain, residual);
    ASSERT_TRUE(feasible(x) && feasible(corner)) << "trial " << trial;
    EXPECT_NEAR(inner(residual, x), inner(residual, corner), 1e-11 * (1 + size));
    EXPECT_LE(domain.divergence(centre, corner), domain.squared_radius() + 1e-12);
    const Doubles other = minimiser_of(domain, uniform_vector(engine, x.size()));
    EXPECT_LE(std::sqrt(2 * domain.divergence(corner, other)), domain.diameter() + 1e-12);
  }
}

}  // namespace

TEST(Domains, ProxIsTheProjectionAndTheSizesAreBounds) {
  for (const std::size_t n : {1U, 2U, 7U, 40U}) {
    check_projections(Box(n, -1, 2), [](const Doubles& x) { return within(x, -1, 2); });
    check_projections(Ball(n, 3), [](const Doubles& x) { return inner(x, x) < 9 + 1e-12; });
    check_projections(Simplex(n),
                      [](const Doubles& x) { return within(x, 0, 1) && sums_to_one(x); });
    const double most = 1.7 / static_cast<double>(n);
    check_projections(Budget(n, -0.2, most),
                      [&](const Doubles& x) { return within(x, -0.2, most) && sums_to_one(x); });
  }
}

TEST(Domains, LinearMinimisersMatchHandComputations) {
  const Doubles direction{3, -4, 0};
  EXPECT_EQ(minimiser_of(Box(3, -1, 2), {3, -4, 1}), (Doubles{-1, 2, -1}));
  EXPECT_EQ(minimiser_of(Simplex(3), direction), (Doubles{0, 1, 0}));
  EXPECT_THAT(minimiser_of(Ball({1, 1, 1}, 5), direction),
              Pointwise(DoubleNear(1e-15), {-2, 5, 1}));
  EXPECT_THAT(minimiser_of(Budget(3, -0.5, 1), direction),
              Pointwise(DoubleNear(1e-15), {-0.5, 1.0, 0.5}));
}

TEST(Domains, TheEntropyProxMultipliesTheWeights) {
  const Simplex simplex(2, Simplex::Prox::entropy);
  EXPECT_THAT(prox_of(simplex, {0.5, 0.5}, {std::log(3.0) / 2, 0}, 2),
              Pointwise(DoubleNear(1e-15), {0.25, 0.75}));
  EXPECT_THAT(prox_of(simplex, {0, 1}, {-1e9, 1e9}, 1), Pointwise(DoubleNear(1e-15), {1, 0}));
  EXPECT_DOUBLE_EQ(simplex.divergence(simplex.centre(), Doubles{1, 0}), std::log(2.0));
  EXPECT_DOUBLE_EQ(simplex.squared_radius(), std::log(2.0));
  EXPECT_DOUBLE_EQ(simplex.dual_norm(Doubles{5, 9}), 2);
}

TEST(Domains, ABudgetOfOnePointIsAllowed) {
  EXPECT_THAT(prox_of(Budget(10, 0, 0.1), Doubles(10), Doubles(10, 3), 1),
              testing::Each(DoubleNear(0.1, 1e-15)));
}

TEST(Domains, RefuseEmptyOrUnboundedSets) {
  EXPECT_THAT(refusal<Infeasible>([] { return Budget(3, 0, 0.3); }), HasSubstr("sum to 0.9"));
  EXPECT_THAT(refusal<Infeasible>([] { return Budget(3, 0.5, 1); }), HasSubstr("sum to 1.5"));
  EXPECT_THAT(refusal<Infeasible>([] { return Box(1, 2, 1); }), HasSubstr("coordinate 1"));
  EXPECT_THAT(refusal([] { return Box(1, 0, INFINITY); }), HasSubstr("finite"));
  EXPECT_THAT(refusal([] { return Ball(2, 0); }), HasSubstr("radius is 0"));
  EXPECT_THAT(refusal([] { return Simplex(0); }), HasSubstr("dimension is 0"));
}

TEST(Domains, ABudgetsVertexSumsToOneUnderWideBounds) {
  Engine engine(6);
  Doubles vertex(400);
  Budget(vertex.size(), -50.1, 1.3).minimise_linear(uniform_vector(engine, vertex.size()), vertex);
  EXPECT_NEAR(static_cast<double>(std::accumulate(vertex.begin(), vertex.end(), 0.0L)), 1, 1e-13);
}

TEST(Domains, RefuseBoundsTooWideForTheArithmetic) {
  EXPECT_THAT(refusal([] { return Box(1, -1e308, 1e308); }), HasSubstr("their difference"));
  EXPECT_THAT(refusal([] { return Budget(2, -1e100, 1e100); }), HasSubstr("lost in rounding"));
  EXPECT_THAT(refusal([] {
                return Polytope({{0, 0}, {1e30, 1e30}, {{"the sum", {1, 1}, 1, 1}}});
              }),
              HasSubstr("the sum is lost in rounding"));
  EXPECT_THAT(Polytope({{0, 0}, {1e30, 1e30}, {{"the sum", {1, 1}, 4e29, 4e29}}}).centre(),
              testing::Each(DoubleNear(2e29, 1e16)));
  EXPECT_EQ(Budget(2, 0, 1e100).centre(), (Doubles{0.5, 0.5}));
}

TEST(Domains, ABallsCentreMayBeOneWholeNumber) { EXPECT_EQ(Ball({3}, 1).centre(), Doubles{3}); }

}  // namespace lprisk::test
