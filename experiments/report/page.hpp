// The closing table for a terminal, and the whole report as one page that needs no other file.
#pragma once

#include <lprisk/experiments/report/manifest.hpp>
#include <lprisk/experiments/report/verification.hpp>

namespace lprisk::experiments {

struct Section {
  const Study& study;
  Frame table;
  std::vector<Claim> claims;
  std::string command;  ///< What makes this figure alone.
};

[[nodiscard]] std::string claims_text(const std::vector<Section>& sections);

/// Reads the figures from `folder`.
[[nodiscard]] std::string report_page(const std::vector<Section>& sections,
                                      const std::vector<Statement>& statements,
                                      const Manifest& manifest,
                                      const std::filesystem::path& folder);

}  // namespace lprisk::experiments
