#include <cmath>

#include <gmock/gmock.h>

#include <lprisk/experiments/runner/frame.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::experiments {
namespace {

TEST(Frame, ATableReadBackEqualsTheOneWritten) {
  const Frame table{{{"p", 1.0 / 3}, {"series", "lower"}}, {{"p", -2e-30}}};
  const std::string csv = to_csv(table, {"p", "series"});
  EXPECT_EQ(csv, "p,series\n0.33333333,lower\n-2e-30,\n");
  EXPECT_EQ(from_csv(csv, "table"), table);
  EXPECT_EQ(from_csv("p,series\r\n0.33333333,lower\r\n-2e-30,\r\n", "table"), table);
}

TEST(Frame, TextStaysText) { EXPECT_EQ(Field("name", "=a,\"b\"\n`c`").text, "_a__b___c_"); }

TEST(Frame, ANumberMustBeFinite) { EXPECT_THROW(Field("calls", NAN), std::runtime_error); }

TEST(Frame, ADamagedTableIsRefusedWithItsPlace) {
  using testing::HasSubstr;
  using testing::ThrowsMessage;
  EXPECT_THAT([] { return from_csv("a,b\n1,2\n3\n", "t.csv"); },
              ThrowsMessage<InvalidInput>(HasSubstr("t.csv, line 3")));
  EXPECT_THAT([] { return from_csv("a,b\n1,2", "t.csv"); },
              ThrowsMessage<InvalidInput>(HasSubstr("cut short")));
}

}  // namespace
}  // namespace lprisk::experiments
