#include "links.hpp"

#include <algorithm>
#include <charconv>

#include "markdown.hpp"

namespace lprisk::docs {
namespace {

namespace fs = std::filesystem;

std::string percent_decoded(std::string text) {
  for (std::size_t at = 0; at + 2 < text.size(); ++at) {
    unsigned char byte = 0;
    const char* end = text.data() + at + 3;
    if (text[at] == '%' && std::from_chars(end - 2, end, byte, 16).ptr == end) {
      text.replace(at, 3, 1, static_cast<char>(byte));
    }
  }
  return text;
}

// A file that is not a page has GitHub's line anchors, L3 and L3-L7.
bool has_anchor(const fs::path& file, const std::string& anchor) {
  if (!fs::is_regular_file(file)) return false;
  const std::string text = read_file(file);
  if (file.extension() == ".md") return anchors_in(text).contains(anchor);
  if (!anchor.starts_with('L')) return false;
  std::ptrdiff_t line = 0;
  std::from_chars(anchor.data() + anchor.rfind('L') + 1, anchor.data() + anchor.size(), line);
  return line >= 1 && line <= std::ranges::count(text, '\n');
}

// What is wrong with a link from `page`, or nothing.
std::string fault(const fs::path& root, const fs::path& page, const std::string& target) {
  if (target.empty()) return "no target";
  if (target.find("://") != std::string::npos || target.starts_with("mailto:")) return "";
  const std::size_t hash = target.find('#');
  const std::string name = percent_decoded(target.substr(0, hash));
  const fs::path folder = name.starts_with('/') ? root : page.parent_path();
  const fs::path file = name.empty() ? page : (folder / ("./" + name)).lexically_normal();
  if (*file.lexically_relative(root).begin() == "..") return "outside the project";
  if (!fs::exists(file)) return "no such file";
  if (hash == std::string::npos) return "";
  return has_anchor(file, percent_decoded(target.substr(hash + 1))) ? "" : "no such anchor";
}

}  // namespace

std::vector<fs::path> pages_under(const fs::path& root) {
  std::vector<fs::path> pages;
  for (fs::recursive_directory_iterator entry(root), end; entry != end; ++entry) {
    const fs::path& path = entry->path();
    if (path.filename() == ".git" || fs::exists(path / "CMakeCache.txt")) {
      entry.disable_recursion_pending();
    } else if (path.extension() == ".md") {
      pages.push_back(path);
    }
  }
  std::ranges::sort(pages);
  return pages;
}

std::vector<std::string> broken_links(const fs::path& root) {
  std::vector<std::string> broken;
  for (const fs::path& page : pages_under(root)) {
    for (const Link& link : links_in(read_file(page))) {
      const std::string problem = fault(root, page, link.target);
      if (problem.empty()) continue;
      std::string& line = broken.emplace_back(page.lexically_relative(root).string());
      line += ':' + std::to_string(link.line) + ": " + link.target + ": " + problem;
    }
  }
  return broken;
}

}  // namespace lprisk::docs
