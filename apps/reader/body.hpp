// Reads the rows of a table, and finds where it ends.
#pragma once

#include <lprisk/apps/reader/grid.hpp>
#include <lprisk/apps/reader/head.hpp>

namespace lprisk::reader {

/// Fills `grid`. Leaves `records` at the end of the file, or at the start of the next table.
void read_body(Records& records, const Head& head, char delimiter, DecimalMark decimal, Grid& grid);

}  // namespace lprisk::reader
