// Runs the lprisk program as a user would: from a shell, in a folder of the test's own.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace lprisk::test {

using Json = nlohmann::json;
using testing::HasSubstr;
using testing::Not;

struct Exit {
  int status = 0;
  std::string out;
  std::string err;
};

class Program : public testing::Test {
 protected:
  Program();
  ~Program() override;

  /// A shell command, with lprisk first on its PATH.
  [[nodiscard]] Exit shell(const std::string& command) const;
  [[nodiscard]] Exit run(const std::string& arguments) const {
    return shell("lprisk " + arguments);
  }
  /// The object that --json prints. Throws if the program fails.
  [[nodiscard]] Json solve(const std::string& arguments) const;
  /// Expects exit status 2, no result, and a message with these words.
  void expect_refusal(const std::string& arguments, const std::string& words) const;

  void write(const std::string& name, const std::string& text) const;
  /// A CSV file with that header, whose cell in row i and column j is cell(i, j).
  void write_table(const std::string& name, const std::string& header, int rows,
                   const std::function<double(int, int)>& cell) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  /// The long flags that a command's --help lists, and -p and -c.
  [[nodiscard]] std::vector<std::string> flags_of(const std::string& command) const;

  std::filesystem::path folder;
};

/// A fixed number in (-1, 1) that looks unrelated to its neighbours.
[[nodiscard]] double noise(int i, int j);
/// A daily return whose mean and spread both grow with j.
[[nodiscard]] double sample_return(int i, int j);

[[nodiscard]] std::vector<std::string> split(const std::string& text, char separator);

}  // namespace lprisk::test
