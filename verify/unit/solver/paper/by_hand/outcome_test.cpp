// What a theorem's run refuses, reports and promises.
#include <sstream>
#include <thread>

#include <fmt/format.h>

#include <lprisk/verify/unit/solver/paper/by_hand/planned.hpp>

namespace lprisk::test {
namespace {

std::string refusal_of(Planned& planned) {
  return refusal<BudgetOutOfReach>([&] { return planned.solve(); });
}

}  // namespace

TEST(Outcome, TheGuaranteeIsTheTheoremsInTheUnitOfTheLoss) {
  for (const Stop stop : {Stop::simple, Stop::enhanced}) {
    Planned planned(Variant::subgaussian, stop);
    planned.setting.eps = 8e5;
    const Guarantee g = planned.solve().guarantee.value_or(Guarantee{});
    const bool simple = stop == Stop::simple;
    EXPECT_EQ(g.theorem, 3);
    EXPECT_EQ(g.stated_in_paper, simple);
    EXPECT_THAT((Doubles{g.eps, g.confidence, g.returned_eps, g.returned_confidence}),
                close_to({8e5, 0.7, simple ? 9e5 : 6e5, simple ? 0.9 - 0.8 / 3 : 0.7}));
  }
}

TEST(Outcome, AReducedBudgetReturnsTheLeastPsiHatWithNoGuarantee) {
  Planned planned(Variant::plain, Stop::simple, 1e-9);
  std::vector<std::pair<double, double>> points;
  planned.options.on_iteration = [&](const Iteration& row, ConstVector x) {
    points.emplace_back(row.psi_hat.value_or(NAN), x[0]);
  };
  const Result result = planned.solve();
  EXPECT_EQ(result.status, Status::schedule_complete);
  EXPECT_EQ(result.message, "b = 8.75 < theta = 15");
  EXPECT_EQ(result.x, Doubles{std::min_element(points.begin(), points.end())->second});
  EXPECT_FALSE(result.guarantee);
}

TEST(Outcome, TheEnhancedStopComparesWithACountedRunAtTheUpperEnd) {
  // y0 = 0 and then F = 10, so psi-hat(z) = 100 / z + z / 4: from 70 to 35 it gains 7.32.
  Planned planned(Variant::plain, Stop::enhanced, 1e-30);
  planned.setting.eps = 30;
  auto loss = [&](ConstVector, Engine&, Vector) {
    return planned.monitor.calls.start > 0 ? 10.0 : 0;
  };
  EXPECT_EQ(planned.solve(loss).message, "psi-hat(b) - psi-hat(z) = 7.321 < eps / 4 = 7.5");
  const std::vector<Iteration>& rows = planned.monitor.iterations;
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_EQ(rows[0].z, 70);
  EXPECT_EQ(rows[0].calls, 63U + 3);
}

TEST(Outcome, ACallLimitOrAnInterruptIsNamed) {
  for (const Stop stop : {Stop::simple, Stop::enhanced}) {
    Planned planned(Variant::plain, stop, 1e-30);
    planned.setting.max_calls = 1000;
    planned.monitor.calls.evaluation = 1000 - 63 - 2;
    const Result result = planned.solve();
    EXPECT_EQ(result.status, Status::call_limit);
    EXPECT_EQ(result.message, "the next run needs 3 calls > the 2 that are left");
    EXPECT_EQ(result.x, Doubles{0.5});
  }
  Planned planned;
  planned.interrupt = true;
  double progress = 0;
  planned.options.on_progress = [&](double fraction) { progress = std::max(progress, fraction); };
  const Result result = planned.solve();
  EXPECT_EQ(result.status, Status::interrupted);
  EXPECT_THAT(result.message, HasSubstr("interrupted"));
  EXPECT_GT(progress, 0);
}

TEST(Outcome, TheBudgetIsJudgedAtTheLikelyZWithinTheTheoremsRange) {
  // z runs from theta / 2 = 7.5 to b0 / 2 = 35.
  using Guess = std::pair<std::optional<double>, double>;
  for (const auto& [guess, z] : {Guess{std::nullopt, 35}, {1, 7.5}, {20, 20}, {99, 35}}) {
    Planned planned;
    planned.interrupt = true;
    planned.setting.likely_z = guess;
    planned.setting.max_calls = static_cast<std::uint64_t>(planned.schedule().total_calls(z));
    EXPECT_THAT(refusal_of(planned), HasSubstr("nothing was thrown"));
    --planned.setting.max_calls;
    EXPECT_THAT(refusal_of(planned), HasSubstr("Theorem 1 needs about"));
  }
}

TEST(Outcome, ARefusalGivesTheCallsAndAScaleThatFits) {
  for (const auto& [limit, aim] : {std::pair{1e5, 2.5e4}, {1e10, 5e8}}) {
    Planned planned(Variant::plain, Stop::simple, 30);
    planned.setting.max_calls = static_cast<std::uint64_t>(limit);
    const double likely = planned.schedule().total_calls(35);
    const std::string message = refusal_of(planned);
    EXPECT_THAT(message, HasSubstr(fmt::format("about {:.2g} oracle calls for eps = 15 ({:.2g} if",
                                               likely, planned.schedule().total_calls(7.5))));
    EXPECT_THAT(message, HasSubstr(fmt::format("allows {:.2g}. Use method bisection", limit)));
    EXPECT_THAT(message, HasSubstr(fmt::format("budget_scale {:.0e}.", 30 * aim / likely)));
  }
}

TEST(Outcome, ARefusalGivesTheTimeInAFittingUnit) {
  // A call takes at least 3 ms, and at most its share of the whole refusal, however busy the
  // machine.
  auto slow = [](ConstVector, Engine&, Vector) {
    return std::this_thread::sleep_for(std::chrono::milliseconds(3)), 0.0;
  };
  for (const double scale : {1e-7, 1e-3, 1e3}) {
    Planned planned(Variant::plain, Stop::simple, scale);
    planned.setting.max_calls = 1;
    const std::string message = refusal<BudgetOutOfReach>([&] { return planned.solve(slow); });
    const double slowest = planned.monitor.seconds() / 2;
    double number = 0;
    std::string unit;
    std::istringstream(message.substr(message.find("take about ") + 11)) >> number >> unit;
    const double seconds = number * (unit == "years;" ? 31'557'600 : unit == "hours;" ? 3600 : 1);
    const double calls = planned.schedule().total_calls(35);
    EXPECT_GE(seconds, 0.95 * calls * 0.003) << message;
    EXPECT_LE(seconds, 1.05 * calls * slowest) << message;
    EXPECT_GE(number, 1) << message;
    EXPECT_TRUE(unit == "years;" || number <= (unit == "hours;" ? 8770 : 3600)) << message;
  }
}

TEST(Outcome, TheAuditTakesASixteenthOfTheCallsWithinItsLimits) {
  // The run has one iterate, so there are 2 points and 256 blocks. The audit is cut off after one.
  const auto block = [](std::uint64_t made, std::uint64_t left) {
    Planned planned;
    auto loss = [&](ConstVector, Engine&, Vector) {
      return planned.interrupt = !planned.monitor.iterations.empty(), 0.0;
    };
    planned.setting.eps = 1e9;  // It takes 63 + 3 calls.
    planned.setting.max_calls = made + left;
    planned.monitor.calls.gaps = made - 66;
    static_cast<void>(planned.solve(loss));
    return planned.monitor.calls.evaluation;
  };
  EXPECT_EQ(block(1000, 1'000'000), 32U);
  EXPECT_EQ(block(409'600, 1'000'000), 100U);
  EXPECT_EQ(block(1'000'000'000, 1'000'000'000), 65'536U);
  EXPECT_EQ(block(409'600, 511), 1U);
}

}  // namespace lprisk::test
