// The exact line search of a projection. Along t + step * rate, the dual's slope falls only through
// the coordinates that are between their bounds, so it is piecewise linear in the step.
#pragma once

#include <cstdint>
#include <vector>

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

struct Ray {
  ConstVector lower, upper;
  ConstVector t;
  ConstVector x;  ///< t, clipped to the bounds.
  Vector rate;    ///< The search sets negligible entries to 0.
};

/// The step length at which a coordinate comes between its bounds, or leaves them.
struct Crossing {
  double step;
  std::uint32_t index;
  bool enters;
};

class CrossingSearch {
 public:
  void reserve(std::size_t coordinates) { crossings_.reserve(2 * coordinates); }

  /// Walks the crossings in order until the slope is spent or the step is `limit`. The step is
  /// infinite if nothing lowers the slope. If the result `enters`, its coordinate belongs between
  /// its bounds, though rounding may have stepped over them.
  [[nodiscard]] Crossing run(const Ray& ray, double slope, double rounding, double limit);

 private:
  std::vector<Crossing> crossings_;  ///< A heap, with the earliest first.
};

}  // namespace lprisk::detail
