// A large table's features are left as they are, whitened by their covariance, or whitened by QR.
#include <cmath>

#include <fmt/format.h>

#include "program.hpp"

namespace lprisk::test {
namespace {

using LargeFit = Program;

// Mixing the features, or repeating one, changes the coefficients but not the best predictions.
TEST_F(LargeFit, DoesNotDependOnHowTheFeaturesAreMixed) {
  constexpr int kRows = 1600, kFeatures = 48;
  const auto cell = [](int i, int j) { return std::fmod(1e4 * std::sin(i * 53.0 + j), 1.0); };
  const auto fit = [&](int features, double mixing, const std::string& more) {
    std::string header;
    for (int j = 0; j < features; ++j) header += fmt::format("f{},", j);
    write_table("t.csv", header + "y", kRows, [&](int i, int j) {
      if (j == features) return 3 * cell(i, 1) + cell(i, 50);
      return 100 + cell(i, j % kFeatures) + mixing * cell(i, 0);
    });
    return solve("fit t.csv" + more);
  };
  const Json plain = fit(kFeatures, 0, "");
  const double optimum = plain["objective"];
  EXPECT_NEAR(plain["x"]["f1"], 3, 0.2);
  EXPECT_LE(plain["oracle_calls"], 40 * kRows);
  for (const Json& other :
       {fit(kFeatures, 5, ""), fit(kFeatures + 1, 0, ""), fit(kFeatures, 0, " --radius 100")}) {
    EXPECT_EQ(other["status"], "optimal");
    EXPECT_NEAR(other["objective"], optimum, 1e-8);
    EXPECT_NEAR(other["x"]["f1"], plain["x"]["f1"], 1e-5);
  }
}

}  // namespace
}  // namespace lprisk::test
