// What a batch of losses has above a threshold, in a form that cannot overflow at any order p.
#pragma once

#include <lprisk/solver/sampling/sampler.hpp>

namespace lprisk::detail {

/// Means over the batch, where r = (F - y)_+ / top.
struct BatchExcess {
  double mean = 0;         ///< of F - y
  double top = 0;          ///< The largest F - y, or zero if none is positive.
  double slope_power = 0;  ///< of r^(p-1)
  double full_power = 0;   ///< of r^p
  double norm = 0;         ///< (The mean of (F - y)_+^p)^(1/p).
};

/// Blames the sampler's oracle for a loss that is not finite.
[[nodiscard]] BatchExcess excess_over(double y, const Batch& batch, double p,
                                      const Sampler& sampler);

/// Multiplies the scale of each call by lambda + height r^(p-1).
void weigh_excess(double y, const Batch& batch, double p, double top, double height, double lambda);

/// Writes the mean of the scaled directions. Blames the sampler's oracle if that is not finite.
void mean_direction(const Batch& batch, const Sampler& sampler, Vector mean);

/// (weight_a a^p + weight_b b^p)^(1/p).
[[nodiscard]] double join_norms(double weight_a, double a, double weight_b, double b, double p);

}  // namespace lprisk::detail
