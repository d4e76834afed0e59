// A prox step that names the domain if it fails, before the oracle can be blamed for it.
#pragma once

#include <lprisk/solver/domains/domain.hpp>

namespace lprisk::detail {

/// Domain::prox. Throws InvalidInput if the result is not finite.
void checked_prox(const Domain& domain, ConstVector from, ConstVector direction, double step,
                  Vector to);

}  // namespace lprisk::detail
