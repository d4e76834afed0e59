// The table of tests in docs/gap-bound.md, row by row.
#include <lprisk/solver/adaptive/gap/timetable.hpp>
#include <lprisk/verify/unit/solver/adaptive/gap/by_hand/scripted.hpp>

namespace lprisk::test {
namespace {

using detail::Timetable;

// Calls, alpha, whether it may stop the run, and whether it is the last.
Doubles terms(const std::optional<detail::Appointment>& test) {
  if (!test) return {};
  return {static_cast<double>(test->calls), test->alpha, test->may_stop ? 1.0 : 0,
          test->last ? 1.0 : 0};
}

// A bound that the steering does not explain.
detail::BoundOutcome found(double gap) { return {.bound = GapBound{gap}, .mean = gap}; }

}  // namespace

TEST(Timetable, KeepsASixteenthForTheLastTestOrWhatCoversTheRarestEvent) {
  // Covering 1e-4 at alpha = 0.1 takes 86,586 calls.
  const auto kept = [](std::uint64_t calls, const Options& options = {}) {
    return calls - Timetable(calls, options).search_calls();
  };
  EXPECT_THAT((std::array{kept(7167), kept(7168), kept(865'859), kept(865'860), kept(1'600'000),
                          kept(173'172, {.rarest_event = 1e-4})}),
              testing::ElementsAre(0, 448, 54'116, 86'586, 100'000, 86'586));
  EXPECT_THAT(refusal([&] { return kept(173'171, {.rarest_event = 1e-4}); }),
              HasSubstr("takes 8.66e+04 calls"));
}

TEST(Timetable, WithoutEpsItLooksEachTimeTheCallsQuadruple) {
  const Options options{.alpha = 0.2};
  Timetable timetable(16'000'000, options);
  EXPECT_FALSE(timetable.due(21'503));
  EXPECT_EQ(terms(timetable.due(21'504)), (Doubles{448, 0.2, 0, 0}));
  timetable.record({1000, 0.2}, 59'000, found(1));
  EXPECT_FALSE(timetable.due(239'999));
  EXPECT_EQ(terms(timetable.due(240'000)), (Doubles{5000, 0.2, 0, 0}));
}

TEST(Timetable, TheLastTestTakesAllThatIsLeftOnceTheSearchHasOnlyASixtyFourth) {
  const Options options;
  Timetable timetable(16'000'000, options);  // The search has 15e6, less 234,375.
  EXPECT_EQ(terms(timetable.due(14'464'286)), (Doubles{1'535'714, 0.1, 0, 1}));  // With its look.
  timetable.record({}, 14'000'000, found(1));
  EXPECT_FALSE(timetable.due(14'765'624));
  EXPECT_EQ(terms(timetable.due(14'765'625)), (Doubles{1'234'375, 0.1, 0, 1}));
  EXPECT_EQ(terms(timetable.overtime(16'000)), (Doubles{1000, 0.1, 0, 1}));
  EXPECT_EQ(terms(timetable.overtime(8'000'000)), (Doubles{131'072, 0.1, 0, 1}));
  EXPECT_EQ(terms(timetable.overtime(15'999'000)), (Doubles{1000, 0.1, 0, 1}));
}

TEST(Timetable, WithEpsEachAttemptHasItsPartOfAlphaAndIsSizedByTheLast) {
  const Options options{.eps = 5, .alpha = 0.6, .rarest_event = 1e-4};
  Timetable timetable(1'000'000'000, options);
  const double first = detail::calls_to_cover(1e-4, 0.3);  // 54,840
  EXPECT_EQ(terms(timetable.due(27'419)), (Doubles{3427, 0.6, 0, 0}));
  timetable.record({1000, 0.6}, 9000, found(1e9));  // A look uses no alpha, and sizes nothing.
  EXPECT_FALSE(timetable.due(19'999));
  EXPECT_EQ(terms(timetable.due(20'000)), (Doubles{2500, 0.6, 0, 0}));
  EXPECT_EQ(terms(timetable.due(27'420)), (Doubles{first, 0.3, 1, 0}));

  // A bound of 100 eps calls for 140 times the calls, and the wait is half of those.
  timetable.record({54'840, 0.3, true}, 45'160, found(500));
  EXPECT_THAT(terms(timetable.due(100'000 + 3'838'801)), close_to({7'677'600, 0.1, 1, 0}, 1e-6));
  // Before that a look may stop the run too, if it covers the event. It does not restart the wait.
  EXPECT_THAT(terms(timetable.due(100'000 + 3'838'799)), close_to({492'349, 0.1, 1, 0}));
  timetable.record({500'000, 0.1, true}, 1'000'000, found(20));
  EXPECT_THAT(terms(timetable.due(100'000 + 1'400'001)), close_to({2'800'000, 0.05, 1, 0}, 1e-6));
}

TEST(Timetable, AsksForLessIfTheSteeringIsToBlameAndForMoreWithoutReplay) {
  const auto next_calls = [](double tilt, detail::Replay replay) {
    const Options options{.eps = 5, .rarest_event = 0.5};
    Timetable timetable(1'000'000'000, options);
    timetable.record({10'000, 0.05, true}, 0, {GapBound{20}, replay, 0, 6, tilt});
    return terms(timetable.due(10'000'000)).at(0);
  };
  using detail::Replay;
  EXPECT_THAT((Doubles{next_calls(0.75, Replay::exact), next_calls(0.76, Replay::exact),
                       next_calls(0, Replay::none)}),
              close_to({56'000, 30'000, 313'600}, 1e-4));
}

}  // namespace lprisk::test
