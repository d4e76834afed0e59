// Says why no weights meet a mandate, in the investor's terms and not in those of the pieces.
#pragma once

#include <lprisk/apps/models/portfolio/rules.hpp>

namespace lprisk::models {

/// For an empty region whose two bounds can sum to 1. Blames the first rule that the earlier ones
/// rule out, names the rules and bounds that hold it back, and gives the best it could attain.
[[nodiscard]] std::string explain_conflict(Region region);

}  // namespace lprisk::models
