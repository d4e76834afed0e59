// What Linux and macOS tell of the machine and of this process, each in its own way.
#pragma once

#include <string>

namespace lprisk::experiments {

/// The processor's model, or "unknown".
[[nodiscard]] std::string processor_name();

[[nodiscard]] unsigned online_processors();
/// Those that this process may run on.
[[nodiscard]] unsigned allowed_processors();

/// A path that opens this program's own file.
[[nodiscard]] std::string program_path();

}  // namespace lprisk::experiments
