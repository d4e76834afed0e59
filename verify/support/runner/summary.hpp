// The findings of a run, gathered by statement.
#pragma once

#include <lprisk/verify/support/runner/explore.hpp>

namespace lprisk::verify {

/// Lemmas, theorems, errata, then the other claims; each in the order of their names.
[[nodiscard]] bool comes_before(const Check& a, const Check& b);

[[nodiscard]] std::string_view name_of(Way way);

struct Summary {
  std::span<const Finding> findings;
  std::string title;  ///< "Lemma 5" for lemma_05, and "Joint convexity" for joint_convexity.
  std::string_view kind;
  int cases = 0;
  bool passed = true;
  const Tightest* tightest = nullptr;
  std::vector<std::string_view> ways = {};
  std::string letters = "......";  ///< One for each way.
  int controls = 0;
  int rejected = 0;  ///< Of those controls.
  int smoke_tests = 0;
  std::optional<Conclusion> conclusion = std::nullopt;
};

/// Findings must be in the order of comes_before.
[[nodiscard]] std::vector<Summary> by_statement(const std::vector<Finding>& findings);

}  // namespace lprisk::verify
