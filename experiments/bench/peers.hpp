// Other solvers, on one thread each.
#pragma once

#include <lprisk/apps/models/portfolio.hpp>

namespace lprisk::bench {

struct PeerResult {
  double seconds;
  std::vector<double> x;
  double evaluations = 0;
  double standardising = 0;  ///< Part of the seconds.
};

/// ECOS on the second-order cone program at c = 1 and p = 2 or 3, at its default tolerances of
/// 1e-8. The time is that which it reports for solving, so it leaves out R, and ECOS's own set-up.
[[nodiscard]] PeerResult solve_with_ecos(const models::Portfolio& portfolio, double p = 2);

/// NLopt's SLSQP on lprisk's own value and gradient, at p = 2 and c = 1. It is told when to stop,
/// on reaching `good_enough`, so it need prove nothing.
[[nodiscard]] PeerResult solve_with_slsqp(const models::Problem& problem, double good_enough);

/// SciPy's HiGHS on the long-only linear program at p = 1 and c = 1, or on its dual.
[[nodiscard]] PeerResult solve_with_highs(const Scenarios& losses, bool dual);

/// SciPy's L-BFGS on a fit at p = 2 of the last column. x is the coefficients and the intercept.
[[nodiscard]] PeerResult solve_with_lbfgs(const models::Data& data, const Loss& loss, double c);

/// The semideviation of equal weights. Peers get the losses in this unit.
[[nodiscard]] double unit_of_loss(const Scenarios& losses);

/// How far two objectives are apart, in units. Throws std::runtime_error if that is over 1e-6.
[[nodiscard]] std::string agreement(const std::string& name, double theirs, double ours,
                                    double unit);

}  // namespace lprisk::bench
