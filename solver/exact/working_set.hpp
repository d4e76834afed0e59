// For the linear loss on a polytope, where most weights often end at a bound: follows the path on
// the few columns that look promising, and adds more until their worst case proves the whole gap.
#pragma once

#include <lprisk/solver/exact/search.hpp>

namespace lprisk::detail {

/// Returns false if the problem is of another kind, or needs too many of its columns.
[[nodiscard]] bool solve_on_working_sets(Search& search);

}  // namespace lprisk::detail
