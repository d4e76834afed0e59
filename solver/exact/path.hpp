// The general stage: follow the minimisers of smoothed objective plus barrier as both vanish.
#pragma once

#include <lprisk/solver/exact/search.hpp>

namespace lprisk::detail {

/// Returns when the search is finished or can get no further.
void follow_path(Search& search);

}  // namespace lprisk::detail
