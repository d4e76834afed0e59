#pragma once

#include <lprisk/apps/cli/report/report.hpp>

namespace lprisk::cli {

/// CSV with a row for each iteration. A cell is empty where the method has no such figure.
[[nodiscard]] std::string to_trace(const Report& report);

}  // namespace lprisk::cli
