#include <cmath>

#include <boost/random/normal_distribution.hpp>
#include <gmock/gmock.h>

#include <lprisk/experiments/report/compare.hpp>
#include <lprisk/solver/oracle.hpp>

namespace lprisk::experiments {
namespace {

Study compared_study() {
  Study study;
  study.keys = {"k"};
  study.value = "calls";
  study.independent_rows = true;
  return study;
}

// Forty estimates of `truth`, each with an error of about a tenth.
Frame noisy_table(double truth, std::uint64_t seed) {
  Engine engine(seed);
  boost::random::normal_distribution<double> noise(0, 0.4);
  Frame table;
  for (int k = 0; k < 40; ++k) {
    std::vector<double> sample(16);
    for (double& value : sample) value = truth * std::exp(noise(engine));
    table.push_back(geometric_mean(sample).fields("calls").with({{"k", 1.0 * k}}));
  }
  return table;
}

std::vector<std::string> differences(const Frame& fresh, const Frame& reference, bool complete) {
  return compare(compared_study(), fresh, reference, complete).disagreements;
}

// At 1e-4 each, three false alarms in 100 comparisons have a chance below 2e-7.
TEST(Compare, OtherVariatesAgree) {
  int alarms = 0;
  for (std::uint64_t seed = 0; seed < 200; seed += 2) {
    alarms += differences(noisy_table(5, seed), noisy_table(5, seed + 1), true).empty() ? 0 : 1;
  }
  EXPECT_LT(alarms, 3);
}

// The drift's error is 0.022, so a quarter is 10 deviations, where the test needs 4.1.
TEST(Compare, FindsADriftTooSmallForAnyRow) {
  EXPECT_THAT(differences(noisy_table(1.25, 1), noisy_table(1, 2), true),
              testing::Contains(testing::HasSubstr("on average")));
}

TEST(Compare, FindsOneWrongRow) {
  Frame fresh = noisy_table(1, 1);
  fresh[7] = noisy_table(10, 1)[7];
  EXPECT_THAT(differences(fresh, noisy_table(1, 2), true),
              testing::Contains(testing::StartsWith("k=7:")));
}

TEST(Compare, FindsACapWhereThereWasAValueUnlessTheRowIsAControl) {
  Frame fresh = noisy_table(1, 1);
  Frame stored = noisy_table(1, 2);
  fresh[7] = Measurement{.value = 1e3, .bound = Bound::lower}.fields("calls").with({{"k", 7.0}});
  EXPECT_THAT(differences(fresh, stored, true), testing::ElementsAre(testing::StartsWith("k=7:")));
  for (Row* row : {&fresh[7], &stored[7]}) *row = row->with({{"control", "yes"}});
  EXPECT_THAT(differences(fresh, stored, true), testing::IsEmpty());
}

TEST(Compare, ACompleteRunHasTheSameRowsExceptForUsersData) {
  const Frame all = noisy_table(1, 1);
  const Frame fewer(all.begin() + 1, all.end());
  EXPECT_EQ(differences(all, fewer, true).size(), 1);
  EXPECT_EQ(differences(fewer, all, true).size(), 1);
  EXPECT_EQ(differences(fewer, all, false).size(), 0);
  Frame with_data = all;
  with_data[0] = all[0].with({{"data", "prices"}});
  EXPECT_EQ(differences(with_data, fewer, true).size(), 0);
}

}  // namespace
}  // namespace lprisk::experiments
