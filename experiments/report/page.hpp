// The whole report as one page that needs no other file.
#pragma once

#include <lprisk/experiments/report/claims_table.hpp>
#include <lprisk/experiments/report/manifest.hpp>
#include <lprisk/experiments/report/verification.hpp>

namespace lprisk::experiments {

/// Reads the figures from `folder`.
[[nodiscard]] std::string report_page(const std::vector<Section>& sections,
                                      const std::vector<Statement>& statements,
                                      const Manifest& manifest,
                                      const std::filesystem::path& folder);

}  // namespace lprisk::experiments
