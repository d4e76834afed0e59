// Runs the cells of some studies over threads and ranks. A cell's rows depend only on its key and
// the settings, and rows are put together in the order of the cells, so no table depends on who
// did the work or on whether it was interrupted.
#pragma once

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

struct Swept {
  std::vector<Frame> tables;  ///< Of each study. Empty on other ranks than 0.
  std::size_t resumed = 0;    ///< The cells that an earlier run had stored.
};

/// Finished cells are kept below `folder`, and those already there are not run again. If a cell
/// throws, no more are started, those under way are kept, and std::runtime_error names the cell.
[[nodiscard]] Swept sweep(const std::vector<Study>& studies, const Settings& settings,
                          const std::filesystem::path& folder, unsigned threads);

}  // namespace lprisk::experiments
