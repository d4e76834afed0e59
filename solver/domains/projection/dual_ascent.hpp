// Newton's method on the dual of a projection onto bounds and a few linear limits.
#pragma once

#include <lprisk/solver/domains/domain.hpp>

namespace lprisk::detail {

/// Moves `point` along the limits' unit normals, until clipping it to the bounds gives its
/// projection. Returns how far the limits had to give way, in multiples of their rounding error.
/// It allocates only on a thread's first call.
double ascend_dual(const LinearConstraints& set, Vector point);

}  // namespace lprisk::detail
