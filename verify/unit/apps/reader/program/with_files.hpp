// Runs the program beside a copy of files/: made-up numbers in the layouts of real publishers.
#pragma once

#include <map>

#include <lprisk/verify/unit/apps/cli/program.hpp>

namespace lprisk::test {

class WithFiles : public Program {
 protected:
  WithFiles() { std::filesystem::copy(LPRISK_FILES, folder); }

  /// What --quiet leaves on standard error.
  [[nodiscard]] std::string complaints(const std::string& arguments) const {
    return run(arguments + " --quiet").err;
  }

  /// The number of rows, and then the names in the result, in alphabetical order.
  [[nodiscard]] std::string shape(const std::string& arguments) const {
    const Json result = solve(arguments);
    std::string text = result["rows"].dump();
    for (const auto& entry : std::map<std::string, double>(result["x"])) text += ' ' + entry.first;
    return text;
  }
};

inline const std::string newsvendor = "newsvendor --cost 3 --price 5 ";

}  // namespace lprisk::test
