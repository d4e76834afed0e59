// The programs still take release 0.1.0's flags and stored files, and print its JSON keys.
#include <fstream>
#include <regex>

#include "../apps/cli/program.hpp"

namespace lprisk::test {
namespace {

namespace fs = std::filesystem;
using Release = Program;

fs::path recorded(const std::string& name) { return fs::path(LPRISK_RELEASE) / name; }

// The places that `now` lacks, or holds with another type. A null may since have got a value.
std::string lost_keys(const Json& then, const Json& now, const std::string& place = "") {
  if (then.is_null() || (then.is_number() && now.is_number())) return "";
  if (then.type() != now.type() || (then.is_array() && now.size() < then.size())) {
    return place + ' ';
  }
  std::string lost;
  if (then.is_array() && !then.empty()) lost = lost_keys(then[0], now[0], place + "/0");
  if (!then.is_object()) return lost;
  for (const auto& item : then.items()) {
    const std::string inner = place + '/' + item.key();
    lost +=
        now.contains(item.key()) ? lost_keys(item.value(), now[item.key()], inner) : inner + ' ';
  }
  return lost;
}

TEST_F(Release, ALostOrRetypedKeyIsNoticed) {
  const Json then = Json::parse(R"({"a": {"b": 1}, "c": [{"d": ""}], "e": null})");
  EXPECT_EQ(lost_keys(then, Json::parse(R"({"a": {}, "c": [{"d": 1}], "e": 2})")), "/a/b /c/0/d ");
}

TEST_F(Release, JsonKeepsItsKeysAndProvenOptima) {
  fs::copy(recorded("weights.csv"), folder);
  const Json outputs = Json::parse(std::ifstream(recorded("outputs.json")));
  ASSERT_FALSE(outputs.empty());
  for (const auto& item : outputs.items()) {
    const Json& then = item.value();
    const Json now = solve(item.key());
    EXPECT_EQ(lost_keys(then, now), "") << item.key();
    const std::string status = then.value("status", "");
    if (status != "optimal" && status != "scored") continue;
    const double objective = then["objective"];
    EXPECT_NEAR(now["objective"].get<double>(), objective, 1e-6 * std::abs(objective));
  }
}

// A line is a command, a colon, and its flags and their choices.
TEST_F(Release, HelpKeepsEveryFlagAndChoice) {
  std::ifstream lines(recorded("flags.txt"));
  int words = 0;
  for (std::string line; std::getline(lines, line);) {
    const std::vector<std::string> parts = split(line, ':');
    const std::string help = shell(parts[0] + " --help").out;
    for (const std::string& word : split(parts[1].substr(1), ' ')) {
      EXPECT_TRUE(std::regex_search(help, std::regex("[^-\\w]" + word + "[^-\\w]")))
          << parts[0] << ' ' << word;
      ++words;
    }
  }
  EXPECT_GT(words, 100);
}

TEST_F(Release, StoredTablesAreDrawn) {
  fs::copy(recorded("tables"), folder / "stored");
  const Exit exit = shell("lprisk-study draw --out stored");
  ASSERT_EQ(exit.status, 0) << exit.err;
  for (const auto& entry : fs::directory_iterator(recorded("tables"))) {
    const fs::path& table = entry.path();
    EXPECT_THAT(read("stored/" + table.stem().string() + ".svg"), HasSubstr("</svg>")) << table;
  }
}

TEST_F(Release, AStoredTableServesAsAReference) {
  const Exit exit = shell("lprisk-study run lifting --profile small --reference '" +
                          recorded("tables").string() + "'");
  EXPECT_EQ(exit.status, 0) << exit.err;
}

}  // namespace
}  // namespace lprisk::test
