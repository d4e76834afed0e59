// The file that --limits names.
#include <cmath>

#include "support.hpp"

namespace lprisk::reader {
namespace {

const std::vector<std::string> limited = {"AAPL", "LOW", "7203"};

TEST(LinearLimits, AreMatchedByName) {
  for (const char* text :
       {"name,low,high,7203,aapl,LOW,GONE\ntech,0.1,,-1,1,,0\nTotal,,0.5,,1,0.5\n",
        "Mandate\n\nName;Min;Max;7203;AAPL;LOW\ntech;10%;inf;-1;1\n# note\nTotal;;0,5;0;1;0,5\n"}) {
    const std::vector<Limit> rows = read_limits(file(text), limited).rows;
    ASSERT_EQ(rows.size(), 2) << text;
    EXPECT_THAT(rows[0], testing::FieldsAre("tech", 0.1, HUGE_VAL, ElementsAre(1, 0, -1)));
    EXPECT_THAT(rows[1], testing::FieldsAre("Total", -HUGE_VAL, 0.5, ElementsAre(1, 0.5, 0)));
  }
}

TEST(LinearLimits, FaultsAreRefusedWithTheirPlace) {
  const auto refused = [](const std::string& text) {
    return refusal([&] { return read_limits(file(text), limited); });
  };
  const std::string header = "name,low,high,AAPL,APPL,aapl\n";
  EXPECT_THAT(refused(header + "a,0,1,,1\n"), says("line 2, column 5", "name is \"AAPL\""));
  EXPECT_THAT(refused(header + "a,0,1,1,,1\n"), says("line 2, column 6", "earlier column"));
  EXPECT_THAT(refused(header + "a,0,half,1\n"), says("line 2, column 3", "half"));
  EXPECT_THAT(refused(header + "a,,,1\n"), says("line 2", "neither"));
  EXPECT_THAT(refused(header + "a,1,0,1\n"), says("line 2", "above"));
  EXPECT_THAT(refused(header + "a,0,1\n"), says("line 2", "no coefficient"));
  EXPECT_THAT(refused(header + "a,0,1,1,,,1\n"), says("line 2", "7 cells"));
  EXPECT_THAT(refused(header), says("no limits"));
  EXPECT_THAT(refused("AAPL,0.5\n"), says("name,low,high"));
}

}  // namespace
}  // namespace lprisk::reader
