// Writing files so that a failure or an interrupt never leaves half of one.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace lprisk::output {

/// Writes beside `path`, then renames. A link is followed, and a pipe or a device is written in
/// place. Throws std::runtime_error, naming the path and the cause.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Throws InvalidInput if write_file is sure to fail. Call it before a long computation.
void require_writable(const std::filesystem::path& path);

/// Text for one line of a terminal or a figure: each control character becomes a space.
[[nodiscard]] std::string one_line(std::string_view text);

}  // namespace lprisk::output
