// At p = 1 the linear loss on a polytope is a linear program. Mehrotra's predictor-corrector method
// needs a quarter of the Newton steps that the path of rounded kinks does.
#pragma once

#include <lprisk/solver/exact/search.hpp>

namespace lprisk::detail {

/// Returns at once for a problem of another kind, or with more columns than rows, and otherwise
/// when the search is finished or can get no further.
void solve_linear_program(Search& search);

}  // namespace lprisk::detail
