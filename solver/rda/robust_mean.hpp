// Long sample means at a fixed point, as y0 and psi-hat need.
#pragma once

#include <functional>

#include <lprisk/solver/monitor.hpp>

namespace lprisk::detail {

struct SampleMean {
  double value = 0;
  std::optional<Status> halted = std::nullopt;  ///< If set, fewer samples are behind the value.
};

/// Algorithm 3's choice among `estimates` means of `samples` calls each. `mean_of(count)` makes
/// that many calls and returns their mean.
[[nodiscard]] SampleMean robust_mean(std::size_t estimates, std::uint64_t samples, Monitor& monitor,
                                     const std::function<double(std::size_t)>& mean_of);

}  // namespace lprisk::detail
