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
  Search& search_;
  const Instance& instance_;
  // The mean loss at the last point, with its gradient and its curvature on the way there.
  std::vector<double> x_, gradient_;
  double mean_ = 0;
  double curvature_ = 0;
  double unit_ = 1;  ///< The last semideviation, which keeps the powers in range.
};

}  // namespace lprisk::detail
