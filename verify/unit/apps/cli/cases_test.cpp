// Real files against optimal values from other solvers. cases.json names their origins.
#include <cstdlib>

#include <embedded/cases.hpp>

#include "program.hpp"

namespace lprisk::test {
namespace {

const Json& all_cases() {
  static const Json cases = Json::parse(embedded::cases)["cases"];
  return cases;
}

class RealData : public Program, public testing::WithParamInterface<std::size_t> {};

TEST_P(RealData, MatchesTheKnownOptimum) {
  const std::string arguments = all_cases()[GetParam()]["args"];
  const Json& known = all_cases()[GetParam()];
  const double optimum =
      known.contains("ratio") ? -known["ratio"].get<double>() : known["objective"].get<double>();
  SCOPED_TRACE(arguments);
  const char* data = std::getenv("LPRISK_DATA");
  const std::string file = split(arguments, ' ')[1];
  if (data == nullptr || !std::filesystem::exists(std::filesystem::path(data) / file)) {
    GTEST_SKIP() << "set LPRISK_DATA to a folder that holds " << file;
  }
  std::filesystem::create_symlink(std::filesystem::absolute(data) / file, folder / file);
  write("holdings.csv", "asset,weight\nAAPL,0.3\nAMD,0.1\nJPM,0.2\nKO,0.15\nXOM,0.25\n");
  write("limits.csv",
        "name,low,high,AAPL,MSFT,AMD,XOM,CVX,JNJ,KO,PEP,PG,WMT\n"
        "technology over energy,0.1,,1,1,1,-1,-1,,,,,\n"
        "JNJ,,0.05,,,,,,1,,,,\n"
        "staples,0.2,0.3,,,,,,,1,1,1,0.5\n");

  const Json result = solve(arguments);
  const double tolerance = 1e-6 * std::max(std::abs(optimum), 1e-3);
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_NEAR(result["objective"], optimum, tolerance);
  EXPECT_LE(result["lower_bound"], optimum + tolerance);
}

INSTANTIATE_TEST_SUITE_P(Cases, RealData, testing::Range<std::size_t>(0, all_cases().size()));

}  // namespace
}  // namespace lprisk::test
