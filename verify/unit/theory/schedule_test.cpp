#include <cmath>
#include <map>

#include <lprisk/theory/schedules.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

TEST(TheoremSchedule, MatchesAHandComputationWithEveryConstantOne) {
  // R = 2, so M^2 = 3 (1 + 8 + 16 * 9 * 4) + 24 + 32 + 2 + 3 and D_V^2 = 0.5 + 8 + 0.5.
  const theory::Schedule schedule({}, {2, 1}, {.eps = 0.1, .alpha = 0.1});
  EXPECT_NEAR(std::pow(schedule.direction_bound(1), 2), 1816, 1e-9);
  EXPECT_DOUBLE_EQ(schedule.prox_radius(), 3);
  EXPECT_EQ(schedule.outer_iterations(), 21);
  EXPECT_NEAR(schedule.steps(1), std::pow(36 * 21 / 0.1, 2) * 9 * 1816 / 0.01, 2);
  EXPECT_EQ(schedule.calls(1), 20 + 2 * 21 * schedule.steps(1));
}

TEST(TheoremSchedule, NamesItsTheorem) {
  const theory::Constants constants{.light_tails = theory::LightTails{}};
  const auto theorem = [&](double p, Variant variant, Stop stop) {
    const theory::Schedule schedule(constants, {p, 1}, {.variant = variant, .stop = stop});
    return std::pair(schedule.theorem(), schedule.stated_in_paper());
  };
  EXPECT_EQ(theorem(2, Variant::plain, Stop::simple), std::pair(1, true));
  EXPECT_EQ(theorem(2, Variant::plain, Stop::enhanced), std::pair(2, true));
  EXPECT_EQ(theorem(2, Variant::subgaussian, Stop::simple), std::pair(3, true));
  EXPECT_EQ(theorem(2, Variant::rda, Stop::enhanced), std::pair(4, false));
  EXPECT_EQ(theorem(3, Variant::rda, Stop::simple), std::pair(4, false));
  EXPECT_EQ(theorem(2, Variant::rda, Stop::simple), std::pair(4, true));
  EXPECT_EQ(theorem(3, Variant::plain, Stop::simple), std::pair(6, true));
  EXPECT_EQ(theorem(1.5, Variant::plain, Stop::enhanced), std::pair(7, true));
}

TEST(TheoremSchedule, BudgetsBeyondTheDoublesAreInfiniteAndNeverNaN) {
  for (const Variant variant : {Variant::plain, Variant::subgaussian, Variant::rda}) {
    for (const double size : {0.0, 1.0}) {
      const theory::Constants constants{.mf = size, .lg = size, .light_tails = {{0, 0, size, 0}}};
      const theory::Schedule schedule(constants, {600, 1}, {.eps = 1e-3, .variant = variant});
      EXPECT_TRUE(std::isfinite(schedule.outer_iterations()));
      EXPECT_EQ(schedule.calls(schedule.z_min()), INFINITY);
    }
  }
}

TEST(TheoremSchedule, RefusesRequestsOutsideTheTheorems) {
  const auto make = [](const theory::Request& request) {
    return refusal([&] { return theory::Schedule({}, {}, request); });
  };
  EXPECT_THAT(make({.eps = 0}), HasSubstr("eps is 0"));
  EXPECT_THAT(make({.eps = INFINITY}), HasSubstr("eps is inf"));
  EXPECT_THAT(make({.z_star = -1}), HasSubstr("z_star is -1"));
  EXPECT_THAT(make({.alpha = 0}), HasSubstr("alpha is 0,"));
  EXPECT_THAT(make({.alpha = 1}), HasSubstr("alpha is 1,"));
  EXPECT_THAT(make({.alpha0 = 0}), HasSubstr("alpha0 is 0,"));
  EXPECT_THAT(make({.alpha = 0.6, .alpha0 = 0.4}), HasSubstr("alpha0 is 0.4"));
  EXPECT_THAT(make({.variant = Variant::subgaussian}), HasSubstr("Assumption 3"));
}

TEST(TheoremSchedule, RefusesEachBadConstantByName) {
  theory::Constants k;
  theory::LightTails& tails = k.light_tails.emplace();
  const std::map<std::string, double*> fields{{"lf", &k.lf},
                                              {"dx", &k.dx},
                                              {"sigma_f", &k.sigma_f},
                                              {"beta", &k.beta},
                                              {"mf", &k.mf},
                                              {"lg", &k.lg},
                                              {"dv2", &k.dv2},
                                              {"norm_ratio", &k.norm_ratio},
                                              {"sigma1", &tails.sigma1},
                                              {"sigma2", &tails.sigma2},
                                              {"sigma3", &tails.sigma3},
                                              {"sigma4", &tails.sigma4}};
  for (const auto& [name, field] : fields) {
    for (const double bad : {-0.5, HUGE_VAL}) {
      *field = bad;
      EXPECT_THAT(refusal([&] { return theory::Schedule(k, {}, {}); }), HasSubstr(name + " is"));
    }
    *field = 1;
  }
}

TEST(TheoremSchedule, RefusesAZThatIsNotPositive) {
  const theory::Schedule schedule({}, {}, {});
  EXPECT_THAT(refusal([&] { return schedule.steps(NAN); }), HasSubstr("z is nan"));
  EXPECT_THAT(refusal([&] { return schedule.value_samples(0); }), HasSubstr("z is 0"));
  EXPECT_THAT(refusal([&] { return schedule.step_size(1, 0); }), HasSubstr("steps is 0"));
}

}  // namespace lprisk::test
