// Running Gnuplot without a shell, and handing it text that stays text.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace lprisk::output {

/// A Gnuplot string literal in which nothing is run or substituted. Show it `noenhanced`. It is for
/// titles and labels: as a file name a leading < or | would run a command, and a tic expands %.
[[nodiscard]] std::string gnuplot_text(std::string_view text);

/// Runs a script in `folder`, ignoring the user's start-up files. Returns Gnuplot's standard
/// output, which is the figure if the script has no `set output`. Throws std::runtime_error with
/// Gnuplot's message, or with the package to install.
std::string run_gnuplot(std::string_view script, const std::filesystem::path& folder = ".");

}  // namespace lprisk::output
