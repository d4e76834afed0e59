// The objective's Hessian for the linear loss, where the semideviation is positive.
#pragma once

#include <lprisk/solver/exact/duality.hpp>

namespace lprisk::detail {

/// The second derivatives in some of the coordinates. The others do not move.
struct Curvature {
  std::vector<std::size_t> coordinates;
  std::vector<double> matrix;
};

/// (p - 1) (E[zeta / r b b'] - E[zeta b] E[zeta b]' / (c |r|_p)), where b is the centred row.
[[nodiscard]] Curvature curvature_at(const Instance& instance, const Evaluation& at,
                                     std::vector<std::size_t> coordinates);

}  // namespace lprisk::detail
