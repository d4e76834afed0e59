// Tables with several columns of dates, such as series pasted side by side.
#include <algorithm>

#include <lprisk/apps/reader/columns/columns.hpp>

namespace lprisk::reader {

Roles with_dates_in(const Grid& grid, Roles roles, std::size_t j) {
  for (std::size_t k = 0; k < roles.size(); ++k) {
    if (roles[k] == Role::date && !holds_times(grid, k)) roles[k] = Role::quote;
  }
  roles[j] = Role::date;
  return roles;
}

Columns dates_of(Grid& grid, const Roles& roles, const Timeline& timeline, const Columns& assets) {
  const auto letters = [&](std::size_t j) {
    std::string name = fold(grid.columns[j].name);
    std::erase_if(name, [](char c) { return !is_letter(c); });
    return name;
  };
  const std::size_t first = std::ranges::min(assets), last = std::ranges::max(assets);
  Columns owners(grid.width(), timeline.column);
  for (std::size_t j = timeline.column + 1; j <= last && !timeline.dates.empty(); ++j) {
    owners[j] = owners[j - 1];
    if (roles[j] != Role::date || holds_times(grid, j)) continue;
    const bool namesake = letters(j) == letters(timeline.column);
    bool differs = false;
    for (std::size_t i = 0; i < grid.rows() && !differs && (namesake || j > first); ++i) {
      differs = !grid.label(i, j).empty() && grid.label(i, j) != grid.label(i, timeline.column);
    }
    owners[j] = differs ? j : timeline.column;
    if (differs && !namesake) {
      grid.log.warn(
          "took {} for the dates of the columns to its right; if {} dates them all, pass {}",
          quote(grid.name(j)), quote(grid.name(timeline.column)),
          advice("--date-column", {std::to_string(timeline.column + 1)}));
    }
  }
  Columns dates;
  for (const std::size_t j : assets) dates.push_back(owners[j]);
  return dates;
}

}  // namespace lprisk::reader
