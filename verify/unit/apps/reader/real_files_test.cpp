// Files as their publishers saved them, from the folder that LPRISK_DATA names.
#include <cstdlib>

#include "support.hpp"

namespace lprisk::reader {
namespace {

class RealFiles : public testing::Test {
 protected:
  void SetUp() override {
    const char* folder = std::getenv("LPRISK_DATA");
    if (folder == nullptr || *folder == '\0') GTEST_SKIP() << "LPRISK_DATA is not set";
    folder_ = folder;
  }
  [[nodiscard]] Source published(const std::string& name) const { return {folder_ + "/" + name}; }

 private:
  std::string folder_;
};

using Size = std::pair<std::size_t, std::size_t>;

Size size_of(const Sample& sample) { return {sample.rows, sample.names.size()}; }

TEST_F(RealFiles, Prices) {
  EXPECT_EQ(size_of(read_returns(published("sp500-prices.csv"))), Size(8312, 20));
  EXPECT_EQ(size_of(read_returns(published("riskfolio-prices.csv"))), Size(1003, 11));
  const Returns late = read_returns(published("pypfopt-prices.csv"));
  EXPECT_EQ(size_of(late), Size(895, 20));
  EXPECT_THAT(late.notes.warnings,
              ElementsAre(HasSubstr("of 7125 rows for missing values in BABA")));
  const Returns spy = read_returns(published("yfinance-spy.csv"));
  EXPECT_THAT(spy.names, ElementsAre("SPY"));
  EXPECT_THAT(spy.notes.understood, HasSubstr("took \"SPY Adj Close\""));
}

// They hold the crashes of 1929, 1987, 2000, 2008 and 2020, and the closure of September 2001.
TEST_F(RealFiles, RaiseNoFalseAlarm) {
  for (const char* name : {"sp500-prices.csv", "riskfolio-prices.csv", "yfinance-spy.csv"}) {
    EXPECT_THAT(read_returns(published(name)).notes.warnings, IsEmpty()) << name;
  }
  const auto of_gaps_or_tables =
      testing::Each(testing::AnyOf(HasSubstr("for missing values"), HasSubstr("first table")));
  const ReturnsRequest early{
      .percent = true, .assets = {"Agric", "Books", "Coal", "BusSv", "Mines", "Ships", "Cnstr"}};
  for (std::size_t table = 1; table <= 4; ++table) {
    EXPECT_THAT(
        read_returns(published("french-49-industries.csv"), early, {.table = table}).notes.warnings,
        of_gaps_or_tables);
  }
  EXPECT_THAT(
      read_returns(published("pypfopt-prices.csv"), {.assets = {"AAPL", "AMD", "BBY", "RRC"}})
          .notes.warnings,
      of_gaps_or_tables);
  for (const char* name : {"kin8nm.csv", "yacht.data", "banknote.csv"}) {
    EXPECT_THAT(read_observations(published(name), {}).notes.warnings, IsEmpty()) << name;
  }
  EXPECT_THAT(read_demand(published("car-sales.csv")).notes.warnings, IsEmpty());
}

TEST_F(RealFiles, French) {
  const Source french = published("french-49-industries.csv");
  EXPECT_EQ(size_of(read_returns(french, {.percent = true})), Size(558, 49));
  EXPECT_THAT(read_returns(french).notes.warnings, Contains(HasSubstr("--percent")));
  EXPECT_EQ(read_returns(french, {.percent = true}, {.table = 3}).dates.back(), "2015");
  EXPECT_THAT(refusal([&] { return read_returns(french, {}, {.table = 9}); }), says("8 tables"));
}

TEST_F(RealFiles, Observations) {
  EXPECT_EQ(size_of(read_observations(published("kin8nm.csv"), {"y"})), Size(8192, 8));
  EXPECT_EQ(size_of(read_observations(published("yacht.data"), {"7"})), Size(308, 6));
  EXPECT_EQ(size_of(read_observations(published("banknote.csv"), {"5", "", true})), Size(1372, 4));
  EXPECT_EQ(size_of(read_demand(published("car-sales.csv"))), Size(108, 1));
}

}  // namespace
}  // namespace lprisk::reader
