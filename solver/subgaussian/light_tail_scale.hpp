// Assumption 3 on a finite law. Theorem 3 changes only the schedule, not the loops; its formulas
// are in theory/subgaussian_bounds.hpp.
#pragma once

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

/// The least sigma, to within 1e-9 and never below it, with E exp((Z / sigma)^order) <= e, for
/// Z >= 0.
[[nodiscard]] double light_tail_scale(const Law& z, double order);

}  // namespace lprisk::detail
