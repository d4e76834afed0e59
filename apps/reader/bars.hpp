// Knows one asset's open, high, low and close by their figures, where their names do not tell.
#pragma once

#include <lprisk/apps/reader/grid.hpp>

namespace lprisk::reader {

/// Throws if four neighbours among `columns` move as such bars do. A table too short to be sure of
/// earns a warning instead. This is a heuristic, which --assets overrides.
void refuse_bars(Grid& grid, const std::vector<std::size_t>& columns);

}  // namespace lprisk::reader
