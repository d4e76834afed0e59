#include "links.hpp"

#include <cstdlib>
#include <fstream>

#include <gmock/gmock.h>

namespace lprisk::docs {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::IsEmpty;

TEST(Links, NoneIsBrokenInTheProject) {
  ASSERT_THAT(pages_under(LPRISK_SOURCE_DIR),
              testing::IsSupersetOf({fs::path(LPRISK_SOURCE_DIR "/README.md"),
                                     fs::path(LPRISK_SOURCE_DIR "/docs/guide/README.md")}));
  for (const std::string& link : broken_links(LPRISK_SOURCE_DIR)) ADD_FAILURE() << link;
}

// A small project, into whose README a test writes links.
class LinkChecker : public testing::Test {
 protected:
  void SetUp() override {
    std::string folder = testing::TempDir() + "lprisk-links-XXXXXX";
    ASSERT_NE(mkdtemp(folder.data()), nullptr);
    root_ = folder;
    write("two words.cpp", "one\ntwo\n");
    write("docs/page.md",
          "# The `--eps` flag, and [z*](page.md)\n## Again\n## Again\n## ε — small\n"
          "```sh\n# A comment\n```\n<a id=\"by-hand\"></a> [up](../README.md)\n");
  }
  void TearDown() override { fs::remove_all(root_); }

  void write(const std::string& name, const std::string& text) const {
    fs::create_directories((root_ / name).parent_path());
    std::ofstream(root_ / name) << text;
  }
  [[nodiscard]] std::vector<std::string> check(const std::string& readme) const {
    write("README.md", readme);
    return broken_links(root_);
  }

 private:
  fs::path root_;
};

TEST_F(LinkChecker, AcceptsWhatExists) {
  EXPECT_THAT(check("# Top\n[a](#top) [b](docs/) [c](/docs/page.md \"title\")\n"
                    "[d](docs/page.md#the---eps-flag-and-z) [e](docs/page.md#again-1)\n"
                    "[f](docs/page.md#ε--small) [g](docs/page.md#by-hand)\n"
                    "[h](two%20words.cpp#L1-L2) [i](https://example.org/x)\n"),
              IsEmpty());
}

TEST_F(LinkChecker, FindsMissingFilesInEveryFormOfLink) {
  EXPECT_THAT(
      check("[`a`\nb](a.md)\n![figure](b.svg)\n[c]: c.md\n<img src=\"d.png\">\n"
            "<a href=\"docs/Page.md\">e</a>\n[f]() [g](..)\n"),
      ElementsAre("README.md:2: a.md: no such file", "README.md:3: b.svg: no such file",
                  "README.md:7: : no target", "README.md:7: ..: outside the project",
                  "README.md:4: c.md: no such file", "README.md:6: docs/Page.md: no such file",
                  "README.md:5: d.png: no such file"));
}

TEST_F(LinkChecker, FindsMissingAnchors) {
  for (const std::string target : {"#again", "docs/page.md#again-2", "docs/page.md#a-comment",
                                   "docs#again", "two%20words.cpp#L3", "two%20words.cpp#one"}) {
    EXPECT_THAT(check("[a](" + target + ")"),
                ElementsAre("README.md:1: " + target + ": no such anchor"));
  }
}

TEST_F(LinkChecker, SkipsCodeAndCommentsButNotWhatFollows) {
  EXPECT_THAT(check("`f[i](x)` ``g`[i](y)`` <!-- [a](b) --> \\[c\\](d)\n"
                    "````\n```\n[e](f)\n````\nA stray `\n\n[g](gone.md) `h`\n"),
              ElementsAre("README.md:8: gone.md: no such file"));
}

TEST_F(LinkChecker, ReadsEveryPageOutsideBuildFolders) {
  write("out/CMakeCache.txt", "");
  write("out/copy.md", "[a](gone.md)");
  write("docs/deep/page.md", "[a](README.md)");
  EXPECT_THAT(check(""), ElementsAre("docs/deep/page.md:1: README.md: no such file"));
}

}  // namespace
}  // namespace lprisk::docs
