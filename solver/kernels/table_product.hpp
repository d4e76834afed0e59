// A change of coordinates for every row of a table.
#pragma once

#include <vector>

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

/// Replaces each row a, of `columns` entries, by a W, where it lies. `matrix` holds W row after
/// row, and has no more columns than rows. The zeros under a triangular W's diagonal cost nothing.
void multiply_rows(std::vector<double>& table, std::size_t columns, ConstVector matrix);

}  // namespace lprisk::detail
