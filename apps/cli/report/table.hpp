// Tables of text for a terminal.
#pragma once

#include <string>
#include <vector>

namespace lprisk::cli {

using Row = std::vector<std::string>;
using Rows = std::vector<Row>;

/// `sides` has < or > for each column. Rows may be short, and an empty one is a blank line.
[[nodiscard]] std::string aligned(const Rows& rows, std::string_view sides);

/// To seven digits.
[[nodiscard]] std::string figure(double value);

}  // namespace lprisk::cli
