// The sampling methods on skfolio's sp500_dataset. The optima are from SciPy's SLSQP.
#include <cstdlib>

#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/apps/reader/reader.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

class RealPrices : public testing::Test {
 protected:
  void SetUp() override {
    const char* folder = std::getenv("LPRISK_DATA");
    if (folder == nullptr) GTEST_SKIP() << "LPRISK_DATA does not name the folder of real data";
    reader::Returns returns = reader::read_returns({std::string(folder) + "/sp500-prices.csv"});
    returns_ = {std::move(returns.names), std::move(returns.values)};
  }

  [[nodiscard]] double median_gap(double p, double optimum, Options options) const {
    const models::Problem problem = models::portfolio(returns_);
    Doubles gaps;
    for (options.seed = 1; options.seed <= 9; ++options.seed) {
      gaps.push_back(problem.solve({p, 1}, options).objective / optimum - 1);
    }
    return median(gaps);
  }

  static constexpr double kOptimum = 0.00651189492;  // At p = 2.
  models::Data returns_;
};

TEST_F(RealPrices, BisectionMeetsItsAccuracyTargets) {
  for (const auto& [p, optimum] :
       {std::pair{1.5, 0.00469921119}, {2, kOptimum}, {3, 0.01033288978}}) {
    EXPECT_LE(median_gap(p, optimum, {.method = Method::bisection, .max_calls = 1'000'000}), 1e-3);
    EXPECT_LE(median_gap(p, optimum, {.method = Method::bisection, .max_calls = 10'000'000}), 2e-4);
  }
  EXPECT_LE(median_gap(2, kOptimum, {.method = Method::bisection}), 4 * 5e-5);
  EXPECT_LE(median_gap(2, kOptimum, {.method = Method::bisection, .variant = Variant::rda}), 2e-3);
}

TEST_F(RealPrices, BisectionMovesEverythingToARisklessAsset) {
  for (std::size_t i = 0; i < returns_.rows(); ++i) returns_.values[i * returns_.columns()] = 1e-4;
  for (const double p : {1.05, 2.0, 20.0}) {
    const Result result = models::portfolio(returns_).solve({p, 1}, {.method = Method::bisection});
    EXPECT_GT(result.x[0], 0.995) << "p = " << p;
  }
}

TEST_F(RealPrices, EachTheoremsScheduleClosesMostOfTheGapOnAScaledBudget) {
  const models::Problem problem = models::portfolio(returns_);
  const double at_start = evaluate(problem.scenarios, problem.domain->centre(), {}).objective;
  for (const auto& [variant, scale] :
       {std::pair{Variant::plain, 1e-13}, {Variant::subgaussian, 4e-12}, {Variant::rda, 2e-13}}) {
    const Result result =
        problem.solve({}, {.method = Method::paper, .variant = variant, .budget_scale = scale});
    EXPECT_LE(result.objective - kOptimum, (at_start - kOptimum) / 2);
    EXPECT_FALSE(result.guarantee);
  }
}

}  // namespace lprisk::test
