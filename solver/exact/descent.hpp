// The fast stage, for the linear loss on a polytope: spectral projected gradient steps until few
// coordinates are in play, then Newton steps on those.
#pragma once

#include <lprisk/solver/exact/search.hpp>

namespace lprisk::detail {

/// Starts from the search's first point. Returns when the search is finished, or when progress is
/// too slow, as it is near a kink.
void descend(Search& search);

}  // namespace lprisk::detail
