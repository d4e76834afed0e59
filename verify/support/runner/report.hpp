// The findings of a run, by statement: as a table, and as JSON.
#pragma once

#include <lprisk/verify/support/runner/explore.hpp>

namespace lprisk::verify {

/// Lemmas, theorems, errata, then the other claims; each in the order of their names.
[[nodiscard]] bool comes_before(const Check& a, const Check& b);

/// Findings must be in that order.
void print_table(const std::vector<Finding>& findings, const Settings& settings);
/// Throws std::runtime_error if the file cannot be written.
void write_json(const std::vector<Finding>& findings, const Settings& settings,
                const std::string& path);

}  // namespace lprisk::verify
