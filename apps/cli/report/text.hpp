// The plain output: short tables for a person to read.
#pragma once

#include <lprisk/apps/cli/report/plan.hpp>
#include <lprisk/apps/cli/report/report.hpp>

namespace lprisk::cli {

[[nodiscard]] std::string to_text(const Report& report);
[[nodiscard]] std::string to_text(const Plan& plan);

/// To standard output. Throws std::runtime_error if it cannot all be written.
void print_result(const std::string& text);

}  // namespace lprisk::cli
