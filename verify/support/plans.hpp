// The arithmetic of the theorems: given the library's T, gamma, T' and m, what do the inequalities
// of Markov, Cantelli, Chebyshev, Chernoff and Hoeffding say about each bad event?
#pragma once

#include <lprisk/theory/schedules.hpp>
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

/// The library's schedule for random constants, looked at at one z.
struct Plan {
  Constants constants;
  Risk risk;
  theory::Request request;
  theory::Schedule schedule;
  double z;

  /// K, and one more for psi-hat(b0) under the enhanced stop.
  [[nodiscard]] double runs() const;
  /// The level of S in event A: eps / 4, or eps / 16 under the enhanced stop.
  [[nodiscard]] double gap_level() const;
  /// Lemma 6's bound on E S.
  [[nodiscard]] double expected_gap() const;

  // Bounds on the probability that:

  /// Y misses some mean;
  [[nodiscard]] double start_failure() const;
  /// S passes that level in one run (not A);
  [[nodiscard]] double gap_failure() const;
  /// the noise in zeta, times a distance of at most z, passes eps / 4 (not B);
  [[nodiscard]] double slope_failure() const;
  /// the noise in psi-hat passes eps / 16 (not D).
  [[nodiscard]] double value_failure() const;
};

[[nodiscard]] Constants draw_constants(Case& test);
[[nodiscard]] Plan draw_plan(Case& test, Variant variant, Stop stop, bool p_is_2 = false);
[[nodiscard]] Stop draw_stop(Case& test);

/// Hoeffding's bound on the chance that at least half of `count` estimates are bad, if each is
/// bad with probability `bad`.
[[nodiscard]] double majority_failure(double count, double bad);

/// What all the theorems share: theta, b0, K, z_min and gamma as printed; failures that add up to
/// at most alpha0 + alpha; and the confidence that is claimed for the returned point.
void check_common_parameters(Case& test, const Plan& plan);

}  // namespace lprisk::verify
