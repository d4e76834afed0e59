// The objects that --json prints. docs/command-line.md lists their keys.
#pragma once

#include <lprisk/apps/cli/report/plan.hpp>
#include <lprisk/apps/cli/report/report.hpp>

namespace lprisk::cli {

[[nodiscard]] std::string to_json(const Report& report);
[[nodiscard]] std::string to_json(const Plan& plan);

}  // namespace lprisk::cli
