// The figures of --plot, drawn by Gnuplot.
#pragma once

#include <lprisk/apps/cli/report/report.hpp>

namespace lprisk::cli {

/// Throws InvalidInput unless the path ends in .svg, .png or .pdf.
void require_figure_format(const std::string& path);

/// The frontier if there is one. Otherwise a portfolio's weights, the losses and the convergence.
[[nodiscard]] std::string to_figure(const Report& report, const std::string& path);

}  // namespace lprisk::cli
