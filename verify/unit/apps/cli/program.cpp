#include "program.hpp"

#include <cstdlib>
#include <fstream>
#include <random>
#include <sstream>

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

namespace lprisk::test {

namespace fs = std::filesystem;

Program::Program() {
  std::string pattern = fs::temp_directory_path() / "lprisk-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  folder = pattern;
}

Program::~Program() { fs::remove_all(folder); }

Exit Program::shell(const std::string& command) const {
  setenv("TEST_FOLDER", folder.c_str(), 1);
  setenv("PROGRAM_FOLDER", fs::path(LPRISK_PROGRAM).parent_path().c_str(), 1);
  const std::string script = fmt::format(
      R"(cd "$TEST_FOLDER" && PATH="$PROGRAM_FOLDER:$PATH" && ({}) </dev/null >.out 2>.err)",
      command);
  const int status = std::system(script.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

Json Program::solve(const std::string& arguments) const {
  const Exit exit = run(arguments + " --json");
  if (exit.status != 0) throw std::runtime_error(arguments + " failed: " + exit.err);
  return Json::parse(exit.out);
}

void Program::expect_refusal(const std::string& arguments, const std::string& words) const {
  const Exit exit = run(arguments);
  EXPECT_EQ(exit.status, 2) << arguments;
  EXPECT_EQ(exit.out, "") << arguments;
  EXPECT_THAT(exit.err, HasSubstr(words)) << arguments;
}

void Program::write(const std::string& name, const std::string& text) const {
  std::ofstream(folder / name) << text;
}

void Program::write_table(const std::string& name, const std::string& header, int rows,
                          const std::function<double(int, int)>& cell) const {
  const auto columns = static_cast<int>(split(header, ',').size());
  std::string text = header;
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j) text += fmt::format("{}{}", j == 0 ? '\n' : ',', cell(i, j));
  }
  write(name, text + '\n');
}

std::string Program::read(const std::string& name) const {
  std::ostringstream text;
  text << std::ifstream(folder / name).rdbuf();
  return text.str();
}

std::vector<std::string> Program::flags_of(const std::string& command) const {
  std::vector<std::string> flags;
  for (const std::string& line : split(run(command + " --help").out, '\n')) {
    if (line.starts_with("  -") && !line.starts_with("  -h")) {
      flags.push_back(split(line.substr(2), ' ')[0]);
    }
  }
  return flags;
}

double noise(int i, int j) {
  std::seed_seq seeds{i, j};
  std::uint32_t bits = 0;
  seeds.generate(&bits, &bits + 1);
  return static_cast<double>(std::mt19937_64(bits)() >> 11U) * 0x1p-52 - 1;
}

double sample_return(int i, int j) {
  return 0.002 * (j + 1) + 0.004 * noise(i, -1) + 0.005 * (j + 2) * noise(i, j);
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

}  // namespace lprisk::test
