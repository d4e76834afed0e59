// The upper side of the gap: an estimate of h(x) that is too high on average. It is phi of the
// lifting, with y steered so that the weighted sum of F - y ends at zero.
#pragma once

#include <lprisk/solver/adaptive/gap/taper.hpp>
#include <lprisk/solver/monitor.hpp>
#include <lprisk/solver/sampling/sampler.hpp>

namespace lprisk::detail {

/// One replicate's weighted sums, from which phi follows at any z.
struct UpperSums {
  double level = 0;  ///< Of y, plus the positive part of that of F - y.
  double norm = 0;   ///< The p-th root of that of (F - y)_+^p.

  /// phi at the z that is best for the norm `usual`. At any fixed value its mean is at least h(x).
  [[nodiscard]] double value(const Risk& risk, double usual) const;
};

/// `mean` is a guess at E F(x, xi) that does not depend on these samples.
[[nodiscard]] UpperSums sample_upper(ConstVector x, double mean, double p, Taper taper,
                                     Sampler& sampler, Watch& watch);

}  // namespace lprisk::detail
