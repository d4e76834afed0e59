#include <thread>

#include <lprisk/solver/rda/robust_mean.hpp>
#include <lprisk/verify/unit/solver/by_hand.hpp>

namespace lprisk::test {

TEST(RobustMean, ChoosesAmongMeansOfExactlyTheSamplesAskedFor) {
  // The calls return 450^2 down to 1. The last two means are nearest, and the tie goes to the
  // first.
  double calls = 0;
  Watched watched;
  const detail::SampleMean mean = robust_mean(3, 150, watched.monitor, [&](std::size_t count) {
    double sum = 0;
    for (std::size_t i = 0; i < count; ++i) sum += std::pow(450 - calls++, 2);
    return sum / static_cast<double>(count);
  });
  EXPECT_EQ(calls, 450);
  EXPECT_THAT(mean.value, close_to((300.0 * 301 * 601 - 150.0 * 151 * 301) / 6 / 150));
  EXPECT_FALSE(mean.halted);
}

TEST(RobustMean, AnInterruptLeavesTheMeanOfTheCallsSoFar) {
  Watched watched;
  watched.interrupt = true;
  std::size_t calls = 0;
  const detail::SampleMean mean =
      robust_mean(3, 1000, watched.monitor, [&](std::size_t count) { return calls += count, 7.0; });
  EXPECT_EQ(mean.halted, Status::interrupted);
  EXPECT_EQ(mean.value, 7);
  EXPECT_LT(calls, 1000U);
}

TEST(RobustMean, ItsProgressCountsTheCallsOfEveryEstimate) {
  Watched watched;
  Doubles progress;
  watched.options.on_progress = [&](double fraction) { progress.push_back(fraction); };
  watched.monitor.expect_calls(100);
  static_cast<void>(robust_mean(2, 5, watched.monitor, [&](std::size_t) {
    // Reports are at least a tenth of a second apart.
    if (!progress.empty()) std::this_thread::sleep_for(std::chrono::milliseconds(110));
    return 0.0;
  }));
  EXPECT_EQ(progress, (Doubles{0.05, 0.1}));
}

}  // namespace lprisk::test
