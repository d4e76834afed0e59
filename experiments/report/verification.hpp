// The verdicts of lprisk-verify, for the report's table.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lprisk::experiments {

struct Statement {
  std::string name;  ///< As in "Lemma 5".
  std::string kind;
  long cases = 0;
  std::optional<double> tightness;
  bool passed = false;
  int controls =
      0;  ///< Broken versions of the statement or the method, which the checks were given.
  int controls_rejected = 0;
  int smoke_tests = 0;  ///< Checks that a broken method would pass too.
};

/// Reads the output of `lprisk-verify --json`, and throws InvalidInput for any other file.
/// An empty path gives no statements.
[[nodiscard]] std::vector<Statement> read_verification(const std::string& path);

}  // namespace lprisk::experiments
