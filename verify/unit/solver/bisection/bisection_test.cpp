// Algorithm 2 with an inner solver that knows psi(z) = (z - z*)^2 exactly.
#include <lprisk/solver/bisection/bisection.hpp>
#include <lprisk/verify/unit/solver/by_hand.hpp>

namespace lprisk::test {
namespace {

class FixedStages final : public detail::Schedule {
 public:
  explicit FixedStages(int count) : left_(count) {}
  std::optional<detail::Stage> next(double z) override {
    if (left_-- == 0) return std::nullopt;
    return detail::Stage{.run = {.z = z}, .stepper = nullptr};
  }

 private:
  int left_;
};

struct Walk {
  detail::BisectionResult search;
  Doubles z;
};

Walk walk(double z_star, const detail::StoppingRule& rule, int stages) {
  Doubles visited;
  const auto inner = [&](const detail::Stage& stage) {
    const double z = visited.emplace_back(stage.run.z);
    return detail::InnerResult{.run = {.average = {{z}}, .slope = 2 * (z - z_star)},
                               .psi_hat = (z - z_star) * (z - z_star)};
  };
  const Options options;
  detail::Monitor monitor(options);
  FixedStages schedule(stages);
  detail::BisectionResult search =
      bisect({0, 8, (8 - z_star) * (8 - z_star)}, schedule, inner, rule, monitor);
  return {std::move(search), visited};
}

}  // namespace

TEST(Bisection, HalvesTowardsTheRootAndSelectsTheLeastValue) {
  const Walk result = walk(2.9, {}, 5);
  EXPECT_EQ(result.z, (Doubles{4, 2, 3, 2.5, 2.75}));
  EXPECT_EQ(result.search.best.value().x, Doubles{3});
  EXPECT_FALSE(result.search.rule_fired);
}

TEST(Bisection, AZeroSlopeMovesRight) { EXPECT_EQ(walk(4, {}, 2).z, (Doubles{4, 6})); }

TEST(Bisection, TheSimpleRuleNeedsTheUpperEndStrictlyBelowTheta) {
  const Walk result = walk(0, {Stop::simple, 1, 100}, 9);
  EXPECT_EQ(result.z, (Doubles{4, 2, 1, 0.5}));
  EXPECT_EQ(result.search.rule_fired, "b = 0.5 < theta = 1");
}

TEST(Bisection, TheEnhancedRuleNeedsASmallGainOnAStepToTheLeft) {
  // The steps to the left, to 4, 3 and 2.9375, gain 24.8, 1.2 and 0.0086.
  EXPECT_EQ(walk(2.9, {Stop::enhanced, 0, 4.9}, 9).z, (Doubles{4, 2, 3}));
  EXPECT_EQ(walk(2.9, {Stop::enhanced, 0, 4.7}, 9).z.back(), 2.9375);
}

TEST(Bisection, AGainOfExactlyAQuarterOfEpsOrAnUnknownOneDoesNotStopIt) {
  const detail::StoppingRule rule{Stop::enhanced, 0, 12};
  EXPECT_EQ(rule.fired({0, 8, 7}, {0, 4, 5}), "psi-hat(b) - psi-hat(z) = 2 < eps / 4 = 3");
  EXPECT_FALSE(rule.fired({0, 8, 7}, {0, 4, 4}));
  EXPECT_FALSE(rule.fired({0, 8, 7}, {4, 8, 7}));
  EXPECT_FALSE(rule.fired({0, 8}, {0, 4, 5}));
  EXPECT_FALSE(rule.fired({0, 8, 1}, {0, 4}));
}

TEST(Bisection, SelectsTheFirstLeastValueOrWithoutValuesTheLastPoint) {
  const auto selected = [](std::vector<std::optional<double>> values) {
    std::size_t k = 0;
    const auto inner = [&](const detail::Stage&) {
      const auto index = static_cast<double>(k);
      return detail::InnerResult{.run = {.average = {{index}}}, .psi_hat = values[k++]};
    };
    FixedStages schedule(static_cast<int>(values.size()));
    Watched watched;
    return bisect({0, 8}, schedule, inner, {}, watched.monitor).best.value_or(detail::Point{}).x;
  };
  EXPECT_EQ(selected({5, 3, 3, 4, std::nullopt}), Doubles{1});
  EXPECT_EQ(selected({std::nullopt, std::nullopt, std::nullopt}), Doubles{2});
}

TEST(Bisection, RecordsEachIterationLetsTheScheduleWidenAndEndsWhenARunIsHalted) {
  struct Widening final : detail::Schedule {
    std::optional<detail::Stage> next(double) override { return detail::Stage{}; }
    void review(detail::InnerResult&, detail::Bracket& bracket) override { bracket.high += 10; }
  } schedule;
  Watched watched;
  const std::vector<Iteration>& rows = watched.monitor.iterations;
  const auto inner = [&](const detail::Stage&) {
    detail::InnerResult result{.run = {.average = {{0}}, .slope = 0.5, .calls = {.steps = 7}},
                               .psi_hat = 3};
    if (!rows.empty()) result.run.halted = Status::time_limit;
    return result;
  };
  EXPECT_EQ(bisect({2, 8}, schedule, inner, {}, watched.monitor).halted, Status::time_limit);
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_THAT(
      (std::vector{rows[1].z_low, rows[1].z, rows[1].z_high, rows[1].slope, rows[1].psi_hat}),
      testing::ElementsAre(2, 8.5, 15, 0.5, 3));
  EXPECT_EQ(rows[1].calls, 14U);
}

}  // namespace lprisk::test
