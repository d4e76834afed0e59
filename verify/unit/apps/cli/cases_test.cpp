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
  const double optimum = all_cases()[GetParam()]["objective"];
  SCOPED_TRACE(arguments);
  const char* data = std::getenv("LPRISK_DATA");
  const std::string file = split(arguments, ' ')[1];
  if (data == nullptr || !std::filesystem::exists(std::filesystem::path(data) / file)) {
    GTEST_SKIP() << "set LPRISK_DATA to a folder that holds " << file;
  }
  std::filesystem::create_symlink(std::filesystem::absolute(data) / file, folder / file);

  const Json result = solve(arguments);
  const double tolerance = 1e-6 * std::max(std::abs(optimum), 1e-3);
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_NEAR(result["objective"], optimum, tolerance);
  EXPECT_LE(result["lower_bound"], optimum + tolerance);
}

INSTANTIATE_TEST_SUITE_P(Cases, RealData, testing::Range<std::size_t>(0, all_cases().size()));

}  // namespace
}  // namespace lprisk::test
