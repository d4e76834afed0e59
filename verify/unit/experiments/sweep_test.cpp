#include <atomic>
#include <cstdlib>
#include <set>

#include <gmock/gmock.h>

#include <lprisk/experiments/runner/sweep.hpp>
#include <lprisk/experiments/studies/catalogue.hpp>

namespace lprisk::experiments {
namespace {

class Sweep : public testing::Test {
 protected:
  Sweep() {
    if (mkdtemp(folder.data()) == nullptr) throw std::runtime_error("cannot make " + folder);
    // Ten cells, each of which reports its seed. The dearest, which runs first, is the last.
    study.cells = [this](const Settings&) {
      std::vector<Cell> cells(10);
      for (int k = 0; k < 10; ++k) {
        cells[k] = {"cell " + std::to_string(k), 1.0 + k, [this, k](std::uint64_t seed) {
                      if (k == broken) throw std::runtime_error("broken");
                      ++runs;
                      return Frame{{{"k", 1.0 * k}, {"seed", std::to_string(seed)}}};
                    }};
      }
      return cells;
    };
  }
  ~Sweep() override { std::filesystem::remove_all(folder); }

  Frame table(const Settings& settings, unsigned threads, const char* below = "/a") {
    return sweep({study}, settings, folder + below, threads).tables.at(0);
  }

  std::string folder = std::filesystem::temp_directory_path() / "lprisk-test-XXXXXX";
  Study study;
  std::atomic<int> runs = 0;
  int broken = -1;
};

TEST_F(Sweep, RowsKeepTheirOrderAndSeedsAtAnyThreadCount) {
  const Frame alone = table({}, 1);
  EXPECT_THAT(numbers(alone, "k"), testing::ElementsAre(0, 1, 2, 3, 4, 5, 6, 7, 8, 9));
  EXPECT_EQ(distinct(alone, {"seed"}).size(), 10);
  EXPECT_EQ(table({}, 4, "/b"), alone);
}

TEST_F(Sweep, AFailureIsNamedAndLosesNoFinishedCell) {
  broken = 5;
  EXPECT_THAT([&] { table({}, 1); },
              testing::ThrowsMessage<std::runtime_error>(testing::StrEq("cell 5: broken")));
  EXPECT_EQ(runs, 4);
  broken = -1;
  const Frame resumed = table({}, 2);
  EXPECT_EQ(runs, 10);
  EXPECT_EQ(resumed, table({}, 1, "/b"));
}

TEST_F(Sweep, AnotherSeedOrProfileReusesNothing) {
  EXPECT_NE(table({}, 1), table({.seed = 2}, 1));
  table({.profile = Profile::full}, 1);
  EXPECT_EQ(runs, 30);
}

TEST_F(Sweep, StudiesShareACellWithTheSameKey) {
  const Swept swept = sweep({study, study}, {}, folder, 2);
  EXPECT_EQ(swept.tables.at(0), swept.tables.at(1));
  EXPECT_EQ(runs, 10);
}

TEST(Catalogue, EachProfileHasMoreWorkThanTheLastAndNoCellTwice) {
  double last_cost = 0;
  for (const Profile profile : {Profile::small, Profile::standard, Profile::full}) {
    double cost = 0;
    for (const Study& study : catalogue()) {
      std::set<std::string> keys;
      for (const Cell& cell : study.cells({.profile = profile})) {
        EXPECT_TRUE(keys.insert(cell.key).second) << cell.key;
        cost += cell.cost;
      }
    }
    EXPECT_GT(cost, last_cost);
    last_cost = cost;
  }
}

}  // namespace
}  // namespace lprisk::experiments
