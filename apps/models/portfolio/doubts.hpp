// Warnings of a mandate that is valid, but is probably not what was meant.
#pragma once

#include <lprisk/apps/models/portfolio/mandate.hpp>

namespace lprisk::models {

/// Empty unless the target looks yearly and the rows are shorter periods. `dates` are the rows', in
/// ISO 8601 and oldest first, or empty.
[[nodiscard]] std::string doubt_of_target(const Mandate& mandate, ConstVector mean_losses,
                                          const std::vector<std::string>& dates);

/// Holdings that do not sum to 1, and fields that cannot have the effect that they ask for.
[[nodiscard]] std::vector<std::string> doubts_of(const Mandate& mandate);

}  // namespace lprisk::models
