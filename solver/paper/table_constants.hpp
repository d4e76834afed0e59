// Valid constants for a table, from bounds on each row that hold over the whole domain.
#pragma once

#include <lprisk/solver/domains/domain.hpp>
#include <lprisk/solver/scenarios.hpp>
#include <lprisk/theory/constants.hpp>

namespace lprisk::detail {

/// The theorems add 1 to L_f D_X and take one step size for x, y and lambda, so they depend on the
/// unit of F. Applying them to F / unit, with a unit from the data, removes that dependence.
struct ScaledConstants {
  theory::Constants constants;  ///< Those of F / unit.
  double unit = 1;
};

/// Includes Assumption 3's constants, which exist since a table is bounded.
[[nodiscard]] ScaledConstants derive_constants(const Scenarios& scenarios, const Domain& domain,
                                               double p);

}  // namespace lprisk::detail
