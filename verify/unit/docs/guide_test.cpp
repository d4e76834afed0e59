// What the README, the guide and the map of the paper promise about the code.
#include <algorithm>
#include <cctype>
#include <iterator>
#include <sstream>

#include <gmock/gmock.h>

#include "links.hpp"
#include "markdown.hpp"

namespace lprisk::docs {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

fs::path source(const fs::path& name) { return LPRISK_SOURCE_DIR / name; }

std::vector<fs::path> programs_in(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(source(folder))) {
    if (entry.path().extension() == ".cpp") files.push_back(entry.path());
  }
  EXPECT_FALSE(files.empty()) << folder;
  return files;
}

// What lies between each `opening` and the next `closing`.
std::vector<std::string> between(const std::string& text, const std::string& opening,
                                 const std::string& closing) {
  std::vector<std::string> parts;
  for (auto at = text.find(opening); at != std::string::npos; at = text.find(opening, at)) {
    at += opening.size();
    parts.push_back(text.substr(at, text.find(closing, at) - at));
  }
  return parts;
}

// The identifiers in a text, each with a space on both sides.
std::string words(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; }, ' ');
  return ' ' + text + ' ';
}

std::string unindented(const std::string& code) {
  std::istringstream lines(code);
  std::string text = "\n";
  for (std::string line; std::getline(lines >> std::ws, line);) text += line + '\n';
  return text;
}

TEST(Examples, AreUnderSixtyLines) {
  for (const fs::path& file : programs_in("experiments/examples")) {
    EXPECT_LT(std::ranges::count(read_file(file), '\n'), 60) << file;
  }
}

TEST(Examples, UseOnlyTheInstalledHeaders) {
  for (const fs::path& file : programs_in("experiments/examples")) {
    const std::string code = read_file(file);
    EXPECT_EQ(code.find("detail::"), std::string::npos) << file;
    EXPECT_EQ(code.find("#include \""), std::string::npos) << file;
    for (const std::string& include : between(code, "#include <lprisk/", ">")) {
      const fs::path header = include;
      const std::string list = read_file(source(*header.begin() / "CMakeLists.txt"));
      std::istringstream names(between(list, "lprisk_public_headers(", ")").at(0));
      const std::vector<std::string> installed(std::istream_iterator<std::string>{names}, {});
      EXPECT_THAT(installed, testing::Contains(header.lexically_relative(*header.begin()).string()))
          << file;
    }
  }
}

TEST(Readme, FirstCppBlockIsTheCompiledExample) {
  const std::vector blocks = between(read_file(source("README.md")), "```cpp\n", "```");
  ASSERT_FALSE(blocks.empty());
  EXPECT_THAT(blocks[0], HasSubstr("lprisk::solve("));
  EXPECT_THAT(unindented(read_file(source("experiments/examples/readme.cpp"))),
              HasSubstr(unindented(blocks[0])));
}

TEST(PaperMap, LinksToEveryCheckOfAStatement) {
  const std::string map = read_file(source("docs/paper-map.md"));
  for (const char* folder : {"verify/lemmas", "verify/theorems", "verify/errata"}) {
    for (const fs::path& file : programs_in(folder)) {
      EXPECT_TRUE(map.find(file.filename().string() + ')') != std::string::npos) << file;
    }
  }
}

// In a link such as [`Lifting::phi`](lifting.hpp), each name must occur in the file.
TEST(PaperMap, NamesAreInTheFilesItLinksTo) {
  std::vector pages = pages_under(source("docs/guide"));
  pages.push_back(source("docs/paper-map.md"));
  int names = 0;
  for (const fs::path& page : pages) {
    for (const auto& [target, text, line] : links_in(read_file(page))) {
      if (!target.ends_with("pp") || !text.starts_with('`') || text.ends_with("pp`")) continue;
      const std::string code = words(read_file(page.parent_path() / target));
      std::istringstream parts(words(text));
      for (std::string name; parts >> name; ++names) {
        EXPECT_TRUE(code.find(words(name)) != std::string::npos)
            << page.string() << ':' << line << ": " << name << " is not in " << target;
      }
    }
  }
  EXPECT_GT(names, 100);
}

}  // namespace
}  // namespace lprisk::docs
