// The fast stage for the squared, Huber and logistic losses on a ball: quasi-Newton steps, and a
// Hessian whenever it should save more passes than it costs.
#pragma once

#include <lprisk/solver/exact/search.hpp>

namespace lprisk::detail {

/// Starts from the search's first point. Returns at once for a problem of another kind, and
/// otherwise when the search is finished, or when progress is too slow, as it is near a kink.
void descend_fit(Search& search);

}  // namespace lprisk::detail
