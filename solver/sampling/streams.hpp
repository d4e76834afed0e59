// Each use of randomness has its own engine, seeded from the user's seed and the place of use.
// So the samples that the proofs need to be independent are, and threads cannot change them.
#pragma once

#include <cstdint>

#include <lprisk/solver/oracle.hpp>

namespace lprisk::detail {

enum class Purpose : std::uint32_t {
  start,       ///< y0
  steps,       ///< xi
  slopes,      ///< xi'
  values,      ///< xi''
  gaps,        ///< RDA's estimates of a run's gap
  evaluation,  ///< held-out samples
  bound,       ///< the bound on the gap
};

struct Streams {
  std::uint64_t seed = 1;
  std::uint32_t outer = 0;  ///< Which call of the inner solver.
  std::uint32_t run = 0;    ///< Which of RDA's m1 runs.

  [[nodiscard]] Engine engine(Purpose purpose) const;
};

}  // namespace lprisk::detail
