// Solving a fit: the widening of its default ball, and what to warn of afterwards.
#pragma once

#include <lprisk/apps/models/fit.hpp>

namespace lprisk::models {

/// Solves by `solve`, which uses `options`. The default ball should not bind, so it is widened 8
/// times, and solved again, while a proven optimum lies on its edge. The result counts every solve.
[[nodiscard]] Result solve_fit(Problem& fit, const Regression& regression, const Options& options,
                               const std::function<Result()>& solve);

}  // namespace lprisk::models
