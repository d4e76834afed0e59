// The problems on which the bound on the gap is measured.
#pragma once

#include <lprisk/experiments/problems/problems.hpp>

namespace lprisk::experiments {

struct CoverageCase {
  std::string name;
  std::function<problems::Problem()> make;
  bool in_small = false;  ///< The small profile has it too.
  bool rare = false;      ///< One rare event decides which end of a segment is the optimum.

  /// What errors are measured in: the semideviation at the optimum. Where that is zero, or an event
  /// is rare, it is the gap at the centre of X.
  [[nodiscard]] double unit_of(const problems::Problem& problem) const;
};

[[nodiscard]] std::vector<CoverageCase> coverage_cases();

}  // namespace lprisk::experiments
