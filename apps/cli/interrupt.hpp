#pragma once

#include <atomic>

namespace lprisk::cli {

/// From now on Ctrl-C sets the returned flag. Another, a second or more later, ends the program.
[[nodiscard]] const std::atomic<bool>& catch_interrupts();

}  // namespace lprisk::cli
