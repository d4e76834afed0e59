// The tables that this release or an earlier one has written to a folder.
#pragma once

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

struct Stored {
  Frame table;
  /// It has this release's columns. An older table is not expected to have this release's rows.
  bool current = false;
};

[[nodiscard]] std::filesystem::path table_path(const std::filesystem::path& folder,
                                               const Study& study);

/// Throws InvalidInput unless the file has the study's columns, or those it had in release 0.1.0.
[[nodiscard]] Stored read_table(const std::filesystem::path& folder, const Study& study);

/// The same for each study. One that the folder lacks, as an older folder does the newer studies,
/// gets an empty table. Throws InvalidInput if it lacks them all.
[[nodiscard]] std::vector<Stored> read_tables(const std::filesystem::path& folder,
                                              const std::vector<Study>& studies);

}  // namespace lprisk::experiments
