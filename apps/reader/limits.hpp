// What the reader refuses to go past. docs/input-files.md lists the same figures.
#pragma once

#include <cstddef>

namespace lprisk::reader {

inline constexpr std::size_t max_line_bytes = std::size_t{16} << 20;
inline constexpr std::size_t max_lines = 1'000'000'000;
inline constexpr std::size_t max_columns = 100'000;
inline constexpr std::size_t max_cells = 250'000'000;
/// Of all the cells that are not numbers.
inline constexpr std::size_t max_text_bytes = std::size_t{2} << 30;
/// Of the titles above a table, or the notes below it.
inline constexpr std::size_t max_lookahead_lines = 10'000;
inline constexpr std::size_t max_lookahead_bytes = 8 * max_line_bytes;

}  // namespace lprisk::reader
