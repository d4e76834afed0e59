// The vectorised loops of one mirror descent step. The instruction set is chosen at run time.
#pragma once

#include <span>

#include <lprisk/solver/kernels/power.hpp>
#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

using Rows = std::span<const double* const>;

/// products[i] = rows[i] . x
void dot_rows(Rows rows, ConstVector x, Vector products);

/// sum += coefficients[i] rows[i], over all i.
void add_rows(Rows rows, ConstVector coefficients, Vector sum);

/// What turns a loss F into its weight gain r^(p-1) + lambda, where r = (F - y)_+ / z.
struct Weighting {
  double y;
  double inverse_z;
  double largest_ratio;  ///< r is cut off here, before it can overflow.
  Exponent exponent;     ///< p - 1
  double gain;           ///< c p
  double lambda;
};

struct TailSums {
  double excess = 0;       ///< of F - y
  double slope_power = 0;  ///< of r^(p-1)
  double full_power = 0;   ///< of r^p
};

/// Multiplies each of `scales` by the weight of its loss, and adds to `sums`.
void weigh(ConstVector losses, const Weighting& weighting, Vector scales, TailSums& sums);

}  // namespace lprisk::detail
