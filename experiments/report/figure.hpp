// Draws a study's figure with the scripts of paper-figures/, which are built into the program.
#pragma once

#include <filesystem>
#include <string>

namespace lprisk::experiments {

/// Writes NAME.svg and NAME.pdf in `folder`, from the NAME.csv there.
void draw(const std::string& name, const std::filesystem::path& folder);

/// Throws std::runtime_error if Gnuplot cannot be run. Call it before a long computation.
void require_gnuplot();

}  // namespace lprisk::experiments
