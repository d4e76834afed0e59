// The panel of a portfolio's figure that shows its weights.
#pragma once

#include <lprisk/apps/cli/report/report.hpp>

namespace lprisk::cli {

/// Gnuplot's commands for a bar at each of the largest weights, and a mark at each holding.
[[nodiscard]] std::string weights_panel(const Report& report, const std::vector<double>& held);

}  // namespace lprisk::cli
