// A test of the gap, put together from its two sides as docs/gap-bound.md describes it.
#include <lprisk/solver/adaptive/gap/confidence.hpp>
#include <lprisk/solver/adaptive/gap/probe.hpp>
#include <lprisk/solver/adaptive/gap/upper.hpp>
#include <lprisk/verify/unit/solver/adaptive/gap/by_hand/scripted.hpp>

namespace lprisk::test {
namespace {

// Each of its 13 passes has 601 samples. Covering 1e-3 takes ln(10) / 6e-3 of full weight, or 384.
detail::BoundOutcome bound_of(Scripted& problem) {
  return bound_gap(problem.saddle, problem.prox, problem.x, {32 + 13 * 601 + 12, 0.2, {7, 3}, 1e-3},
                   problem.monitor);
}

// Returns whether the domain's own prox took the place of the problem's.
bool expect_composed_bound(Scripted& problem) {
  const auto stream = [&](std::uint32_t run) {
    return problem.sampler(detail::Streams{7, 3, run}.engine(detail::Purpose::bound));
  };
  detail::Sampler pilot = stream(6), echo = pilot;
  const detail::Probe probe = probe_at(problem.saddle, problem.x, pilot, echo);
  const std::array proxes{problem.prox, detail::ProxFunction(problem.box, problem.x)};
  std::array steerings{probe.steering, probe.steering};
  const auto lower = [&](std::size_t i, const detail::Taper& taper, detail::Sampler& sampler) {
    return sample_lower(problem.saddle, proxes[i], problem.x, steerings[i], taper, sampler,
                        problem.watch);
  };
  Doubles slacks;
  for (const std::size_t i : {0U, 1U}) {
    lower(i, {100, 2, 32}, pilot);
    slacks.push_back(std::abs(lower(i, {200 + i, probe.depth(300 + i), 32}, pilot).slack));
  }
  const std::size_t chosen = slacks[1] < slacks[0] / 4 ? 1 : 0;

  const detail::Taper taper(601, probe.depth(601), 32, 384);
  std::vector<detail::UpperSums> uppers;
  Doubles gaps;
  double moment = 0, tilt = 0;
  for (std::uint32_t run = 0; run < 6; ++run) {
    detail::Sampler above = stream(run), below = above;
    const double guess = run == 0 ? steerings[chosen].profile.mean : uppers.back().level;
    uppers.push_back(sample_upper(problem.x, guess, 4, taper, above, problem.watch));
    moment += std::pow(uppers.back().norm, 4) / 6;
    const detail::LowerSums sums = lower(chosen, taper, below);
    gaps.push_back(-sums.value);
    tilt += sums.tilt;
  }
  for (std::size_t j = 0; j < 6; ++j)
    gaps[j] += uppers[j].value(problem.risk, std::pow(moment, 0.25));

  const detail::BoundOutcome outcome = bound_of(problem);
  const GapBound bound = outcome.bound.value_or(GapBound{});
  EXPECT_THAT(
      (Doubles{bound.gap, outcome.mean, outcome.tilt, bound.confidence, bound.rarest_event}),
      close_to({detail::upper_confidence_bound(gaps, 0.1), theory::mean({gaps}), tilt / 6, 0.8,
                std::log(10) / (6 * 384)},
               1e-9));
  EXPECT_EQ(bound.samples, 6U * 601);
  EXPECT_EQ(outcome.calls, 32U + 13 * 601);
  EXPECT_EQ(outcome.replay, detail::Replay::exact);
  return chosen == 1;
}

}  // namespace

TEST(Replicates, TheBoundIsTheUpperLimitOfSixDifferencesAtHalfOfAlpha) {
  Scripted problem;
  EXPECT_FALSE(expect_composed_bound(problem));
}

TEST(Replicates, TheDomainsOwnProxReplacesOneThatSteersFarWorse) {
  Scripted problem;
  const Box far(2, 1.9, 2);
  problem.prox = detail::ProxFunction(far, problem.x);
  EXPECT_TRUE(expect_composed_bound(problem));
}

TEST(Replicates, TheLearnedProxStaysIfTheTrialsCannotTellThemApart) {
  Scripted problem;  // Its loss is flat until the trials are over.
  const Box elsewhere(2, -5, -4);
  problem.prox = detail::ProxFunction(elsewhere, problem.x);
  bool went_there = false;
  problem.loss = [&](ConstVector x, Engine& engine, Vector g) {
    went_there = went_there || x[0] <= -4;
    return problem.calls <= 32 + 601 ? 0 : bowl(x, engine, g);
  };
  static_cast<void>(bound_of(problem));
  EXPECT_TRUE(went_there);
}

TEST(Replicates, CoveringAnEventTakesEnoughSamplesOfFullWeight) {
  // Each of six passes needs 4,993 of the ln(20) / 1e-4, which is three quarters of 6657.3.
  EXPECT_EQ(detail::calls_to_cover(1e-4, 0.1), 32 + 13 * 6658);
  EXPECT_EQ(detail::calls_to_cover(0.5, 0.1), detail::kLeastBoundCalls);
}

TEST(Replicates, NameTheWayInWhichAnOracleFailsToReplay) {
  for (const bool own_engine : {false, true}) {
    Scripted problem;
    Engine own(3);
    problem.loss = [&](ConstVector x, Engine& engine, Vector g) {
      if (x[0] != problem.x[0]) engine.discard(1);
      return bowl(x, own_engine ? own : engine, g);
    };
    EXPECT_EQ(bound_of(problem).replay,
              own_engine ? detail::Replay::none : detail::Replay::draws_depend_on_x);
  }
}

TEST(Replicates, TheBoundIsNeverNegativeAndIsAbsentAfterAnInterrupt) {
  Scripted problem;  // Its loss is not convex, so the lower side is above the upper one.
  problem.loss = [&](ConstVector x, Engine& engine, Vector g) {
    return bowl(x, engine, g) + (x[0] == problem.x[0] ? 0 : 50);
  };
  EXPECT_EQ(bound_of(problem).bound.value_or(GapBound{1}).gap, 0);

  problem.calls = 0;
  problem.interrupt = true;
  const detail::BoundOutcome outcome = bound_of(problem);
  EXPECT_FALSE(outcome.bound);
  EXPECT_EQ(outcome.calls, problem.calls);
  EXPECT_LT(outcome.calls, 100U);
}

TEST(Replicates, AnInterruptOnEitherSideEndsThemWithNoBound) {
  for (const std::size_t at : {32U + 601 + 1, 32U + 2 * 601 + 1}) {
    Scripted problem;
    problem.loss = [&](ConstVector x, Engine& engine, Vector g) {
      problem.interrupt = at <= problem.calls && problem.calls < at + 32;  // For one batch.
      return bowl(x, engine, g);
    };
    EXPECT_FALSE(bound_of(problem).bound);
    EXPECT_LT(problem.calls, 32U + 3 * 601);
  }
}

}  // namespace lprisk::test
