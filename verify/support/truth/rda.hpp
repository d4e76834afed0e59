// Algorithm 3 on scalars, by counting.
#pragma once

#include <lprisk/verify/support/truth/set.hpp>

namespace lprisk::verify {

/// The radius of the smallest ball around w that holds half of the estimates.
[[nodiscard]] double half_radius(const Vec& estimates, double w);

/// In order, every estimate that Algorithm 3 could choose once rounding has broken the ties.
[[nodiscard]] Vec possible_choices(Vec estimates, double rounding);

}  // namespace lprisk::verify
