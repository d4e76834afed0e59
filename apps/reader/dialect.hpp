// Detects the delimiter and the decimal mark.
#pragma once

#include <span>

#include <lprisk/apps/reader/row.hpp>

namespace lprisk::reader {

/// Obeys and drops Excel's "sep=;" line. Otherwise takes the delimiter that puts the most digits of
/// the first lines into numbers and dates, in rows of one length.
[[nodiscard]] char choose_delimiter(Records& records, const Format& format);

inline constexpr char undecided_mark = '\n';

/// '.' or ',', by a vote of the cells that only one of them can explain. Undecided if no number has
/// either. If all are like 1,234, the delimiter decides or the user is asked.
[[nodiscard]] char choose_decimal_mark(std::span<const Row> rows, char delimiter,
                                       std::vector<std::string>& warnings);

}  // namespace lprisk::reader
