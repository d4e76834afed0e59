// Minimises a quadratic model over a polytope by the primal-dual active set method, which changes
// many bounds at once and usually needs a handful of solves.
#pragma once

#include <lprisk/solver/exact/curvature.hpp>

namespace lprisk::detail {

/// Starts from the feasible x. The method can cycle, so the answer is only a proposal: it may lie
/// outside the set.
[[nodiscard]] std::vector<double> minimise_model(const LinearConstraints& set, ConstVector x,
                                                 ConstVector gradient, const Curvature& curvature);

}  // namespace lprisk::detail
