// A fit's value, gradient and bound from one reading of the table. The gradient depends on the mean
// loss, which is known only at the end, so the worst case is taken above a forecast of it. Any
// worst case proves a valid bound, and the objective does not depend on the forecast.
#pragma once

#include <lprisk/solver/exact/search.hpp>

namespace lprisk::detail {

class FitPass {
 public:
  explicit FitPass(Search& search) : search_(search), instance_(search.instance()) {}

  /// Evaluates a feasible point, and hands it to the search. Reads the table a second time if the
  /// forecast was poor enough to spoil the gradient.
  Evaluation visit(std::vector<double> x);

 private:
  /// Sets the bound from a zeta whose q-norm is `size`, given E s a and E zeta s a. Returns the
  /// part of the gap that is due to the gradient.
  double prove(Evaluation& at, std::vector<double> zeta, double size,
               const std::array<std::vector<double>, 2>& sums) const;

  Search& search_;
  const Instance& instance_;
  std::vector<double> losses_;  ///< Less their mean.
  // The mean loss at the last point, with its gradient and its curvature on the way there.
  std::vector<double> x_, gradient_;
  double mean_ = 0;
  double curvature_ = 0;
  double unit_ = 1;  ///< The last semideviation, which keeps the powers in range.
};

}  // namespace lprisk::detail
