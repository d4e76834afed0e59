// The product behind every Newton step of the exact method.
#pragma once

#include <functional>
#include <vector>

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

/// The width x width sum of v v' over `count` vectors v. `fill(k, v)` writes vector k, and may be
/// called from several threads. The result does not depend on their number.
[[nodiscard]] std::vector<double> gram(std::size_t count, std::size_t width, int threads,
                                       const std::function<void(std::size_t, Vector)>& fill);

}  // namespace lprisk::detail
