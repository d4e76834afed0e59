#include "markdown.hpp"

#include <algorithm>
#include <cctype>
#include <fstream>
#include <map>
#include <sstream>

namespace lprisk::docs {
namespace {

constexpr std::size_t kNone = std::string::npos;

// Hiding text keeps every offset and line number.
void hide(std::string& text, std::size_t from, std::size_t to) {
  for (std::size_t i = from; i < std::min(to, text.size()); ++i) {
    if (text[i] != '\n') text[i] = ' ';
  }
}

std::size_t run_length(const std::string& text, std::size_t at) {
  return std::min(text.find_first_not_of(text[at], at), text.size()) - at;
}

std::string without_fenced_code(const std::string& page) {
  std::istringstream lines(page);
  std::string text;
  std::string fence;
  for (std::string line; std::getline(lines, line); text += line + '\n') {
    const std::size_t at = line.find_first_not_of(" >");
    const std::string run = at == kNone ? "" : line.substr(at, run_length(line, at));
    const bool opens = fence.empty() && (run.starts_with("```") || run.starts_with("~~~"));
    if (opens || !fence.empty()) hide(line, 0, kNone);
    if (opens) {
      fence = run;
    } else if (run.starts_with(fence)) {
      fence.clear();
    }
  }
  return text;
}

// A code span ends at a run of as many backticks, within its paragraph.
std::string prose(const std::string& page) {
  std::string text = without_fenced_code(page);
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\') {
      hide(text, at, at + 2);
    } else if (text.compare(at, 4, "<!--") == 0) {
      hide(text, at, text.find("-->", at));
    } else if (text[at] == '`') {
      const std::size_t length = run_length(text, at);
      std::size_t end = text.find('`', at + length);
      while (end != kNone && run_length(text, end) != length) {
        end = text.find('`', end + run_length(text, end));
      }
      hide(text, at, (end < text.find("\n\n", at) ? end : at) + length);
    }
  }
  return text;
}

// Calls found(offset, value) for each value that follows `opening` and runs to one of `ends`.
template <class Found>
void scan(const std::string& text, const std::string& opening, const char* ends, Found found) {
  for (std::size_t at = text.find(opening); at != kNone; at = text.find(opening, at + 1)) {
    const std::size_t from = at + opening.size();
    found(at, text.substr(from, text.find_first_of(ends, from) - from));
  }
}

// GitHub keeps letters, digits, '-' and '_', turns spaces to '-', and drops a link's target.
std::string slug(const std::string& heading) {
  std::string anchor;
  for (std::size_t i = 0; i < heading.size(); ++i) {
    const auto byte = static_cast<unsigned char>(heading[i]);
    if (heading.compare(i, 2, "](") == 0) {
      i = std::min(heading.find(')', i), heading.size());
    } else if (byte == 0xe2) {  // U+2000 to U+2FFF: dashes, quotes, arrows and operators.
      i += 2;
    } else if (byte == 0xc2 || heading.compare(i, 2, "×") == 0) {  // Latin-1's signs.
      i += 1;
    } else if (byte >= 0x80 || std::isalnum(byte) != 0 || byte == '-' || byte == '_') {
      anchor += static_cast<char>(std::tolower(byte));
    } else if (byte == ' ') {
      anchor += '-';
    }
  }
  return anchor;
}

}  // namespace

std::string read_file(const std::filesystem::path& file) {
  const std::ifstream stream(file);
  if (!stream) throw std::runtime_error("cannot open " + file.string());
  std::ostringstream text;
  text << stream.rdbuf();
  return text.str();
}

std::vector<Link> links_in(const std::string& page) {
  const std::string text = prose(page);
  std::vector<Link> links;
  const auto add = [&](std::size_t at, const std::string& target) {
    const auto breaks = std::ranges::count(std::string_view(text).substr(0, at), '\n');
    links.push_back({target, "", static_cast<std::size_t>(breaks) + 1});
  };
  scan(text, "](", ") \n", [&](std::size_t at, const std::string& target) {
    add(at, target);
    const std::size_t from = text.rfind('[', at) + 1;
    links.back().text = page.substr(from, at - from);
  });
  scan(text, "]: ", " \n", [&](std::size_t at, const std::string& target) {
    const std::size_t start = text.rfind('\n', at) + 1;
    const bool defines =
        text[start] == '[' && text[start + 1] != '^' && text.find(']', start) == at;
    if (defines) add(at, target);
  });
  scan(text, " href=\"", "\"", add);
  scan(text, " src=\"", "\"", add);
  return links;
}

std::set<std::string> anchors_in(const std::string& page) {
  std::set<std::string> anchors;
  std::map<std::string, int> uses;
  std::istringstream lines(without_fenced_code(page));
  for (std::string line; std::getline(lines, line);) {
    const std::size_t level = line.find_first_not_of('#');
    if (level == 0 || level > 6 || line[level] != ' ') continue;
    line.erase(line.find_last_not_of(" #") + 1);
    const std::string anchor = slug(line.erase(0, line.find_first_not_of(' ', level)));
    const int repeat = uses[anchor]++;
    anchors.insert(repeat == 0 ? anchor : anchor + '-' + std::to_string(repeat));
  }
  const std::string text = prose(page);
  for (const char* attribute : {" id=\"", " name=\""}) {
    scan(text, attribute, "\"", [&](std::size_t, const std::string& id) { anchors.insert(id); });
  }
  return anchors;
}

}  // namespace lprisk::docs
