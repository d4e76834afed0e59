// Other solvers, on a portfolio at p = 2 and c = 1.
#pragma once

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::bench {

struct PeerResult {
  double seconds;
  std::vector<double> x;
};

/// ECOS on the second-order cone program, at its default tolerances of 1e-8. The time is the median
/// of those it reports for solving, so it leaves out R, and ECOS's own set-up.
[[nodiscard]] PeerResult solve_with_ecos(const models::Problem& problem);

/// NLopt's SLSQP on lprisk's own value and gradient. It is told when to stop, on reaching
/// `good_enough`, so it need prove nothing.
[[nodiscard]] PeerResult solve_with_slsqp(const models::Problem& problem, double good_enough);

/// The domain without upper bounds that the budget implies, which would only slow a peer down.
[[nodiscard]] LinearConstraints binding_constraints(const models::Problem& problem);

/// The semideviation at the domain's centre. Peers get the losses in this unit.
[[nodiscard]] double unit_of_loss(const models::Problem& problem);

}  // namespace lprisk::bench
