// The findings of a run, by statement: as a table, and as JSON.
#pragma once

#include <lprisk/verify/support/runner/summary.hpp>

namespace lprisk::verify {

/// Findings must be in the order of comes_before.
void print_table(const std::vector<Finding>& findings, const Settings& settings);
/// Throws std::runtime_error if the file cannot be written.
void write_json(const std::vector<Finding>& findings, const Settings& settings,
                const std::string& path);

}  // namespace lprisk::verify
