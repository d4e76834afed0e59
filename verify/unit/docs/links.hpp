// Finds the links that lead nowhere in a tree of Markdown files. It needs neither git nor a
// network, and so does not follow links to other sites.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace lprisk::docs {

/// Every .md file under `root`, outside .git and build folders, in order.
[[nodiscard]] std::vector<std::filesystem::path> pages_under(const std::filesystem::path& root);

/// One line for each broken link, as in "docs/a.md:3: b.md#c: no such anchor".
[[nodiscard]] std::vector<std::string> broken_links(const std::filesystem::path& root);

}  // namespace lprisk::docs
