// The Euclidean projection onto the simplex, which every step on a long-only portfolio takes.
#pragma once

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

/// Replaces v by (v - shift)_+, with the shift that makes it sum to 1.
void project_onto_simplex(Vector v);

}  // namespace lprisk::detail
