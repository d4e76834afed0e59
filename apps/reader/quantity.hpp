// Tells prices from returns. These are heuristics: where they are unsure, the user is asked.
#pragma once

#include <lprisk/apps/reader/panel.hpp>

namespace lprisk::reader {

/// Prices or returns. A flag always settles it, with a warning if the figures say otherwise.
[[nodiscard]] Quantity decide_quantity(const Panel& panel, const ReturnsRequest& request,
                                       std::vector<std::string>& warnings);

}  // namespace lprisk::reader
