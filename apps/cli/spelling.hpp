#pragma once

#include <string>
#include <string_view>

namespace lprisk::cli {

/// A message of the library's, with each field that it names spelt as the flag that sets it.
[[nodiscard]] std::string spelt_as_flags(std::string_view message);

}  // namespace lprisk::cli
