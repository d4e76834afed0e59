// What the tests of the library share.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <lprisk/solver/solve.hpp>

namespace lprisk::test {

using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;
using Doubles = std::vector<double>;

inline double uniform(Engine& engine, double low = 0, double high = 1) {
  return low + (high - low) * static_cast<double>(engine() >> 11U) * 0x1p-53;
}

inline Doubles uniform_vector(Engine& engine, std::size_t n, double size = 1) {
  Doubles v(n);
  for (double& entry : v) entry = uniform(engine, -size, size);
  return v;
}

inline double median(Doubles values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

/// The message of the Error that `action` throws.
template <class Error = InvalidInput, class Action>
std::string refusal(Action action) {
  try {
    static_cast<void>(action());
  } catch (const Error& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

/// F = |x - xi| on the line, with xi = 0 or 1 equally likely. By symmetry the optimum is x = 1/2,
/// where F = 1/2 surely: h* = 1/2 and z* = 0. Elsewhere in [0, 1], h = 1/2 + c 2^(-1/p) |x - 1/2|.
class TwoTargets final : public Oracle {
 public:
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    const double offset = x[0] - static_cast<double>(engine() & 1U);
    subgradient[0] = offset > 0 ? 1 : -1;
    return std::abs(offset);
  }
};

/// Two assets whose losses are (-1, 3) or (1, -1), equally likely. With weight w on the first, the
/// mean is 1 - w and the half-range is |2 - 3w|, so h = 1 - w + c 2^(-1/p) |2 - 3w|. The optimum
/// is w = 2/3 with h* = 1/3 if 3 c 2^(-1/p) > 1, and otherwise w = 1.
inline Scenarios hedge() { return {2, {-1, 3, 1, -1}}; }

}  // namespace lprisk::test
