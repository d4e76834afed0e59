// With more columns than rows, some x may have the same loss in every row. If the objective is the
// semideviation alone, that x is optimal, and linear equations find it faster than the path does.
#pragma once

#include <lprisk/solver/exact/search.hpp>

namespace lprisk::detail {

/// Visits a guess at such a point, unless the problem or the bound so far rules one out.
void try_perfect_hedge(Search& search);

}  // namespace lprisk::detail
