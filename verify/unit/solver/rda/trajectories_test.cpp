// Section 3.4.2, worked again from the same random streams.
#include <lprisk/solver/rda/rda.hpp>
#include <lprisk/verify/unit/solver/by_hand.hpp>

namespace lprisk::test {
namespace {

using detail::Purpose;

// Algorithm 3 on three numbers: the first of the nearest pair.
double first_of_nearest_pair(const Doubles& w) {
  const double apart = std::min(std::abs(w[0] - w[1]), std::abs(w[0] - w[2]));
  return apart <= std::abs(w[1] - w[2]) ? w[0] : w[1];
}

// Three estimates along the path of `term`, which sees an iterate and a mean of two samples there.
template <class Term>
Doubles along(const detail::Run& run, Purpose purpose, Term term) {
  Doubles estimates;
  const HandPath path(run);
  for (std::size_t j = 0; j < 3; ++j) {
    Engine engine = run.streams.engine(purpose);
    estimates.push_back(path.mean([&](const detail::Point& u) {
      const std::array<HandMeans, 3> means{
          {{u, run.z, engine, 2}, {u, run.z, engine, 2}, {u, run.z, engine, 2}}};
      return term(u, means[j].l);
    }));
  }
  return estimates;
}

// hat-S is linear in u, so it is largest at one of the eight corners of U.
double gap_by_hand(const detail::Run& run) {
  Doubles gaps(3, -HUGE_VAL);
  for (unsigned corner = 0; corner < 8; ++corner) {
    const Doubles at = along(run, Purpose::gaps, [&](const auto& u, const detail::Direction& l) {
      return l.x[0] * (u.x[0] - ((corner & 1U) != 0 ? 2 : -1)) +
             l.y * (u.y - ((corner & 2U) != 0 ? 3 : -2)) + l.lambda * (u.lambda - (corner >> 2U));
    });
    for (std::size_t j = 0; j < 3; ++j) gaps[j] = std::max(gaps[j], at[j]);
  }
  return first_of_nearest_pair(gaps);
}

detail::Stage four_runs(std::uint64_t seed) {
  return {.run = {.z = 1.5, .steps = 3, .streams = {seed, 2}},
          .stepper = std::make_unique<RampStepper>(),
          .rda = {.runs = 4, .gaps = 3, .slopes = 3, .batch = 2}};
}

// Raises the interrupt, or throws, at one call of the 4 * 21 in the runs and 21 in the replay.
detail::InnerResult disturbed_at(int call, bool throws) {
  Watched watched;
  const NoisyLine line;
  auto loss = [&](ConstVector x, Engine& engine, Vector g) {
    if (--call == 0 && throws) throw std::runtime_error("no data");
    watched.interrupt = !throws && call <= 0;
    return line.sample(x, engine, g);
  };
  const detail::FunctionOracle oracle(loss);
  return run_with_rda({oracle, line.domain, line.saddle.lifting}, four_runs(1), 1, watched.monitor);
}

}  // namespace

TEST(Rda, ChoosesTheRunAndItsSlopeByAlgorithmThree) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const detail::Stage stage = four_runs(seed);
    detail::Run best = stage.run;
    for (detail::Run run = stage.run; run.streams.run < 4; ++run.streams.run) {
      if (gap_by_hand(run) < gap_by_hand(best)) best = run;
    }
    const Doubles slopes =
        along(best, Purpose::slopes, [](const auto&, const detail::Direction& l) { return l.z; });

    Watched watched;
    const detail::InnerResult result = run_with_rda(NoisyLine().saddle, stage, 1, watched.monitor);
    EXPECT_THAT(entries(result.run.average), close_to(entries(HandPath(best).average())));
    EXPECT_THAT(entries(result.stepper->point()), close_to(entries(HandPath(best).last)));
    EXPECT_THAT(result.run.slope, close_to(first_of_nearest_pair(slopes)));
    const CallCounts& calls = result.run.calls;
    EXPECT_THAT((std::array{calls.steps, calls.gaps, calls.slopes, calls.replay}),
                testing::ElementsAre(12, 72, 18, 3));
  }
}

TEST(Rda, AnInterruptIsReportedAndNoRunThatItCutShortIsChosenOverAWholeOne) {
  const detail::RunResult in_second_run = disturbed_at(22, false).run;
  EXPECT_EQ(in_second_run.halted, Status::interrupted);
  EXPECT_EQ(in_second_run.weight, 9);
  EXPECT_EQ(in_second_run.calls.replay, 0U);
  EXPECT_EQ(disturbed_at(85, false).run.halted, Status::interrupted);
}

TEST(Rda, AnErrorInAnyRunIsPassedOn) {
  for (const int call : {1, 84}) {
    EXPECT_THAT(refusal<OracleError>([&] { return disturbed_at(call, true); }),
                HasSubstr("no data"));
  }
}

}  // namespace lprisk::test
