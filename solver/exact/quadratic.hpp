// Minimises a quadratic model over a polytope by the primal-dual active set method, which changes
// many bounds at once and usually needs a handful of solves.
#pragma once

#include <lprisk/solver/domains/domain.hpp>

namespace lprisk::detail {

/// The second derivatives in some of the coordinates. The others do not move.
struct Curvature {
  std::vector<std::size_t> coordinates;
  std::vector<double> matrix;
};

/// Starts from the feasible x. The method can cycle, so the answer is only a proposal: it may lie
/// outside the set.
[[nodiscard]] std::vector<double> minimise_model(const LinearConstraints& set, ConstVector x,
                                                 ConstVector gradient, const Curvature& curvature);

}  // namespace lprisk::detail
