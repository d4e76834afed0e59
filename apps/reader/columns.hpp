// What each column of a grid is for.
#pragma once

#include <lprisk/apps/reader/date.hpp>
#include <lprisk/apps/reader/grid.hpp>

namespace lprisk::reader {

enum class Role {
  empty,
  text,
  date,
  index,    ///< labels the rows: pandas's index, R's row names, an id
  ordinal,  ///< counts rows or periods: a feature perhaps, but not an asset or a demand
  number,
};

[[nodiscard]] std::vector<Role> assign_roles(const Grid& grid);

/// The code under which every number in column j is a date.
[[nodiscard]] std::optional<DateCode> date_code(const Grid& grid, std::size_t j);

/// The column with this name, or else with this number.
[[nodiscard]] std::size_t find_column(const Grid& grid, std::string_view wanted,
                                      std::string_view flag);

/// Throws, naming the place, unless column j has numbers and otherwise only missing cells.
void require_numbers(const Grid& grid, std::size_t j);

}  // namespace lprisk::reader
