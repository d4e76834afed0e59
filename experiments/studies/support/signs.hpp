// Problems whose noise is a few fair signs, so that h is a formula and a call takes nanoseconds.
#pragma once

#include <lprisk/experiments/problems/problems.hpp>

namespace lprisk::experiments {

/// A problem with constants that are valid for it.
struct KnownProblem {
  problems::Problem problem;
  theory::Constants constants;

  [[nodiscard]] double z_star() const {
    return theory::Lifting(problem.risk).optimal_z(problem.semideviation);
  }
};

/// F = x_2 + x_1 (xi - 0.35) + noise xi' on the unit square, for signs xi and xi'. The mean is
/// least at x_1 = 1, far from the optimum. Without noise z* = 0. The constants are those for the
/// largest noise, 1/2, so they do not tell a method which z* it faces.
[[nodiscard]] KnownProblem two_regimes(double noise, double p);

/// F = xi . x - x_1 - x_2 on the simplex, for a vector xi of signs, at p = 2. The optimum splits x
/// between the first two corners. The noise in F' has the 2-norm sqrt(n), and the largest entry 1.
[[nodiscard]] KnownProblem two_good_assets(std::size_t n, Simplex::Prox prox);

/// A value that xi takes with this chance. It takes the opposite one as often.
struct Spike {
  double chance = 0;
  double size = 0;
};
/// F = x (xi - 0.35) on [0, 1] at p = 2, where xi is a sign, or now and then plus or minus the
/// spike. z* = 0. The constants are valid if E xi_+^4 is at most `fourth_moment`.
[[nodiscard]] KnownProblem spiked_bet(const Spike& spike, double fourth_moment);

}  // namespace lprisk::experiments
