// The span of a figure's axis.
#pragma once

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace lprisk::cli {

// Gnuplot cannot scale an axis to a single value.
struct Range {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  [[nodiscard]] double share(double value) const { return (value - low) / (high - low); }
  [[nodiscard]] Range padded(double part) const {
    const double size = std::max(std::abs(low), std::abs(high));
    const double margin = part * (high - low > 1e-9 * size ? high - low : size > 0 ? size : 1);
    return {low - margin, high + margin};
  }
  [[nodiscard]] std::string set(char axis) const {
    return fmt::format("set {}range [{:e}:{:e}]\n", axis, low, high);
  }
};

}  // namespace lprisk::cli
