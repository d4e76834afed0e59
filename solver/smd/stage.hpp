// What Algorithm 2 asks of Algorithm 1 at one z, and what it gets back.
#pragma once

#include <memory>

#include <lprisk/solver/smd/smd.hpp>

namespace lprisk::detail {

/// Section 3.4.2's trajectories, in one outer iteration.
struct RdaCounts {
  std::size_t runs = 1;    ///< m1
  std::size_t gaps = 1;    ///< m2
  std::size_t slopes = 1;  ///< m3
  std::size_t batch = 1;   ///< Calls that each gap or slope estimate makes at each step.
};

/// The work at one z.
struct Stage {
  Run run;
  std::unique_ptr<Stepper> stepper;  ///< At u_0.
  RdaCounts rda = {};                ///< For the RDA solver alone.
  std::uint64_t value_samples = 0;   ///< T'. Zero means that psi-hat is not wanted.
  std::size_t value_estimates = 1;   ///< Algorithm 3 chooses psi-hat among this many.
};

struct InnerResult {
  RunResult run;
  std::unique_ptr<Stepper> stepper = {};  ///< At u_T, for a warm start.
  std::optional<double> psi_hat = std::nullopt;
};

}  // namespace lprisk::detail
