#include <cmath>

#include <lprisk/lowerbound/bound.hpp>
#include <lprisk/lowerbound/minimax.hpp>
#include <lprisk/verify/unit/close_to.hpp>

namespace lprisk::test {

using namespace lowerbound;

TEST(LowerBound, AnInstanceIsBuiltForARequestedErrorAndZ) {
  const Target target{.eps = 0.003, .z_star = 0.2, .p = 2.5, .l = 2, .d = 3};
  const HardInstance instance = instance_for(target);
  EXPECT_NEAR(instance.z_star(), 0.2, 1e-13);
  EXPECT_THAT(instance.family().s0, close_to(500 * 0.2 / std::pow(2.5, 1 / 1.5)));
  EXPECT_NEAR(theorem8_calls(target) * 2 * instance.alpha(), 1, 1e-12);
  const double calls = minimax_calls(instance, target.eps);
  EXPECT_LE(minimax_error(instance, calls), target.eps);
  EXPECT_GT(minimax_error(instance, calls - 1), target.eps);
}

TEST(LowerBound, TheCallsMatchHandComputations) {
  // L D = 15. At p = 2, s is half of z*; at p = 4 it is z* / 4^(1/3).
  EXPECT_THAT(theorem8_calls({.eps = 0.01, .z_star = 0.3 * std::cbrt(4), .p = 4, .l = 5, .d = 3}),
              close_to(225 / (32 * 16 * 1e-4 * std::pow(0.64, 6))));
  EXPECT_THAT(theorem5_calls({.eps = 0.01, .z_star = 0.6, .l = 5, .d = 3}),
              close_to(225 / (8192 * 8 * 0.09 * 1e-4)));
  EXPECT_THAT(theorem5_calls({.eps = 0.01, .l = 5, .d = 3}), close_to(225 / (8192 * 64 * 1e-8)));
  EXPECT_THAT(lemma14_calls({.l = 5, .d = 3}, 0.1), close_to(22500.0 / 8192));
}

TEST(LowerBound, LemmaFourteensInstanceSolvesItsEquation) {
  const HardInstance instance = lemma14_instance({.l = 5, .d = 3, .s0 = 7}, 0.1);
  const double root = std::sqrt(3 + 14 / (1 - instance.alpha()));
  EXPECT_THAT(5 * root * instance.t(), close_to(std::sqrt(131072.0 / 27000)));
}

TEST(LowerBound, RefusesWhatItsStatementsDoNotCover) {
  const auto refusals = [](const Target& target) {
    return std::vector{refusal([&] { return instance_for(target); }),
                       refusal([&] { return theorem8_calls(target); }),
                       refusal([&] { return theorem5_calls(target); })};
  };
  using testing::Each;
  // With the defaults tau = 2^(-1/2), so t / tau = (32^(1/2) eps)^3, which is 1/2 at eps = 0.1403.
  EXPECT_THAT(refusals({.eps = 0.1404}), Each(HasSubstr("t = 0.501 tau")));
  EXPECT_THAT(refusals({.eps = 0.1402}), Each(HasSubstr("nothing was thrown")));
  EXPECT_THAT(refusals({.eps = -1}), Each(HasSubstr("eps is -1, but it must be positive")));
  EXPECT_THAT(refusals({.z_star = -1}), Each(HasSubstr("z_star is -1")));
  EXPECT_THAT(refusals({.p = 100})[0], HasSubstr("eps is 0.01, but at p = 100"));
  EXPECT_THAT(refusals({.p = 3})[2], HasSubstr("are for p = 2"));
}

TEST(LowerBound, RefusesWhatLemmaFourteenDoesNotCover) {
  const auto refusals = [](const Family& family, double nu) {
    return std::vector{refusal([&] { return lemma14_calls(family, nu); }),
                       refusal([&] { return lemma14_instance(family, nu); })};
  };
  using testing::Each;
  EXPECT_THAT(refusals({.l = 5, .d = 3}, 0.15), Each(HasSubstr("L D = 0.14764")));
  EXPECT_THAT(refusals({}, std::pow(2, -20.0 / 3)), Each(HasSubstr("nu is")));
  EXPECT_THAT(refusals({}, 0), Each(HasSubstr("nu is 0,")));
  EXPECT_THAT(refusals({.p = 3}, 1e-3), Each(HasSubstr("are for p = 2")));
  EXPECT_THAT(refusals({.s0 = -1}, 1e-3), Each(HasSubstr("s0 is -1")));
}

TEST(Minimax, TheErrorFallsByTheChanceOfNoSpike) {
  // alpha = 1/16, so h(0) - h* = (1 + 4 * 15/16) |t| D / 2.
  const Family family{.d = 3};
  const HardInstance instance(family, family.tau() / 8);
  const double start = 4.75 * 1.5 * instance.t();
  EXPECT_THAT(minimax_error(instance, 3), close_to(start * 3375 / 4096));
  EXPECT_EQ(minimax_calls(instance, start / 2), 11);  // (15/16)^10 = 0.524
  EXPECT_EQ(minimax_calls(instance, 2 * start), 0);
  EXPECT_THAT(refusal([&] { return minimax_error(instance, -1); }), HasSubstr("calls is -1"));
  EXPECT_THAT(refusal([&] { return minimax_calls(instance, 0); }), HasSubstr("eps is 0"));
}

}  // namespace lprisk::test
