// Finds where a table starts, and the names of its columns.
#pragma once

#include <lprisk/apps/reader/row.hpp>

namespace lprisk::reader {

struct Head {
  /// One for each column; empty where a column has none.
  std::vector<std::string> names;
  /// The cells of the row that gave the names. Empty if there is no header.
  std::vector<std::string> header;
  /// The lines above the data that gave no names, blank ones apart.
  std::vector<Record> titles;
  /// The first rows of data, of which there is at least one. They are still to be read.
  std::vector<Row> sample;
  /// Whether most rows begin with text.
  bool labelled = false;
  bool names_are_utf8 = true;
};

/// Drops the records above the first row of data. Returns nothing if no such row is left.
[[nodiscard]] std::optional<Head> read_head(Records& records, char delimiter, const Format& format,
                                            std::vector<std::string>& warnings);

}  // namespace lprisk::reader
