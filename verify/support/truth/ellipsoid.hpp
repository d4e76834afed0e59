// Convex minimisation in up to four variables, by the ellipsoid method. It copes with kinks, flat
// directions and any scaling, and each cut gives a lower bound, so it knows when it has finished.
#pragma once

#include <array>
#include <functional>

namespace lprisk::verify {

using Coordinates = std::array<double, 4>;

/// A box, in which the first `summed` coordinates also add up to at most 1.
struct Region {
  std::size_t dimension = 0;
  Coordinates low = {};
  Coordinates high = {};
  std::size_t summed = 0;
};

/// Returns the value at a point, and writes a subgradient, which is all zero on entry.
using ConvexFunction = std::function<double(const Coordinates& at, Coordinates& slope)>;

/// A point of the region whose value is within `tolerance` of the least.
/// Throws std::runtime_error if it cannot show that.
[[nodiscard]] Coordinates minimise_convex(const ConvexFunction& f, const Region& region,
                                          double tolerance);

}  // namespace lprisk::verify
