// Matchers for a value that a formula fixes, up to rounding.
#pragma once

#include <cmath>

#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {

inline testing::Matcher<double> close_to(double expected, double share = 1e-11) {
  return DoubleNear(expected, share * std::abs(expected));
}

inline testing::Matcher<const Doubles&> close_to(const Doubles& expected, double share = 1e-11) {
  std::vector<testing::Matcher<double>> entries;
  entries.reserve(expected.size());
  for (const double entry : expected) entries.push_back(close_to(entry, share));
  return testing::ElementsAreArray(entries);
}

}  // namespace lprisk::test
