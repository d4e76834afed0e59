#include <algorithm>

#include <fmt/format.h>

#include <lprisk/apps/cli/report/table.hpp>

namespace lprisk::cli {
namespace {

// In a terminal's cells, of which an East Asian character takes two. fmt pads by that measure.
std::size_t width_of(const std::string& text) {
  const std::size_t room = text.size() + 1;
  return room + text.size() - fmt::formatted_size("{:{}}", text, room);
}

}  // namespace

std::string aligned(const Rows& rows, std::string_view sides) {
  std::vector<std::size_t> widths(sides.size());
  for (const Row& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], width_of(row[j]));
  }
  std::string text = "\n";
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t j = 0; j < row.size(); ++j) {
      const std::string padding(widths[j] - width_of(row[j]), ' ');
      line += "  " + (sides[j] == '<' ? row[j] + padding : padding + row[j]);
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string figure(double value) { return fmt::format("{:.7g}", value + 0.0); }

}  // namespace lprisk::cli
