// A record, looked at closely. Only the rows around a table's edges get this slow treatment.
#pragma once

#include <string>
#include <vector>

#include <lprisk/apps/reader/records.hpp>

namespace lprisk::reader {

enum class CellKind { empty, missing, number, date, text };

struct Row {
  enum class Kind {
    blank,    ///< nothing but delimiters, a ruled line or a code fence
    comment,  ///< starts with #, which is not in `cells`
    words,    ///< a title, a header or a footer
    data,     ///< has a number or a date, or missing values and at most one label
  };

  Row(const Record& record, char delimiter);

  [[nodiscard]] CellKind kind_at(std::size_t j) const {
    return j < kinds.size() ? kinds[j] : CellKind::empty;
  }
  [[nodiscard]] std::string_view at(std::size_t j) const {
    return j < cells.size() ? std::string_view(cells[j]) : std::string_view();
  }
  /// Whether the first filled cell is text.
  [[nodiscard]] bool labelled() const { return kind_at(first) == CellKind::text; }

  const Record* record;
  Kind kind = Kind::blank;
  std::vector<std::string> cells;
  std::vector<CellKind> kinds;
  std::size_t filled = 0;  ///< cells that are not empty
  std::size_t first = 0;   ///< the first of them
  std::size_t extent = 0;  ///< one past the last of them
};

}  // namespace lprisk::reader
