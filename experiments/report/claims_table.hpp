// The studies' claims as lines of cells, and the closing table for a terminal.
#pragma once

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

struct Section {
  const Study& study;
  Frame table;
  std::vector<Claim> claims;
  std::string command;  ///< What makes this figure alone.
};

using Line = std::vector<std::string>;

/// How a control fared: "fails" is what a claim needs of it.
[[nodiscard]] std::string outcome(const Control& control);

/// A header, then each claim followed by its controls. The last cell is the verdict.
[[nodiscard]] std::vector<Line> claim_lines(const std::vector<Claim>& claims);

[[nodiscard]] std::vector<Claim> all_claims(const std::vector<Section>& sections);
/// A sentence that counts the verdicts.
[[nodiscard]] std::string tally(const std::vector<Claim>& claims);

[[nodiscard]] std::string claims_text(const std::vector<Section>& sections);

}  // namespace lprisk::experiments
