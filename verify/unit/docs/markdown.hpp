// As much of GitHub's Markdown as it takes to find a page's links and anchors.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

namespace lprisk::docs {

struct Link {
  std::string target;
  std::string text;  ///< As written. Empty for an HTML attribute or a reference definition.
  std::size_t line = 0;
};

/// Throws std::runtime_error if the file cannot be opened.
[[nodiscard]] std::string read_file(const std::filesystem::path& file);

/// Inline links and images, reference definitions, and href and src; none from code or comments.
[[nodiscard]] std::vector<Link> links_in(const std::string& page);

/// The anchors that GitHub gives to `#` headings, and the values of id and name attributes.
[[nodiscard]] std::set<std::string> anchors_in(const std::string& page);

}  // namespace lprisk::docs
