// The inner solver of Theorem 4 (Section 3.4.2): several runs of Algorithm 1, of which Algorithm 3
// helps to pick one with a small gap, and a slope along it that is robust to heavy tails.
#pragma once

#include <lprisk/solver/smd/stage.hpp>

namespace lprisk::detail {

/// Accumulates hat-S, the largest over u in U of the weighted mean of l_t . (u_t - u).
class GapEstimate {
 public:
  void add(const Point& u, const Direction& l, double weight);
  [[nodiscard]] double value(const Domain& domain, Interval y_range) const;

 private:
  Direction sum_;
  double along_path_ = 0;
  double weight_ = 0;
};

/// No path is stored: run i* is walked again from its seed, and counted under `replay`.
[[nodiscard]] InnerResult run_with_rda(const Saddle& saddle, const Stage& stage, int threads,
                                       Monitor& monitor);

}  // namespace lprisk::detail
