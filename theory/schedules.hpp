// The parameters that Theorems 1 to 4, 6 and 7 give to Algorithm 2.
// Counts are whole numbers held as reals: they pass 2^64, and are infinite past 1e308.
#pragma once

#include <lprisk/theory/constants.hpp>
#include <lprisk/theory/lifting.hpp>

namespace lprisk {

/// How the failure probability is controlled.
enum class Variant {
  plain,        ///< By Markov's and Cantelli's inequalities (Theorems 1, 2, 6, 7).
  subgaussian,  ///< By light tails (Theorem 3).
  rda,          ///< By robust distance approximation over several trajectories (Theorem 4).
};

/// When the bisection stops.
enum class Stop {
  simple,    ///< When the bracket's upper end falls below theta (Section 3.2).
  enhanced,  ///< Also when a step to the left gains less than eps / 4 (Section 3.3).
};

namespace theory {

/// What is asked of a schedule: error `eps`, failing with probability at most alpha0 + alpha.
struct Request {
  double eps = 0.1;
  double alpha = 0.1;
  double alpha0 = 0.05;  ///< The chance that the interval Y misses some mean.
  Variant variant = Variant::plain;
  Stop stop = Stop::simple;
  double z_star = 0;  ///< A known lower bound on z*. Zero is always valid.
};

/// How many independent trajectories feed each estimate. Outside Theorem 4, one run and one slope.
struct Trajectories {
  double start = 1;   ///< m0, for y0.
  double runs = 1;    ///< m1 runs of Algorithm 1.
  double gaps = 0;    ///< m2 estimates of each run's gap.
  double slopes = 1;  ///< m3 estimates of zeta.
  double values = 1;  ///< Estimates of psi-hat. The two high-probability variants take several.
};

/// What a schedule promises for the point that argmin psi-hat returns.
struct SelectionBound {
  double eps = 0;
  double confidence = 0;
};

class Schedule {
 public:
  /// Throws InvalidInput for a request or constants outside the theorem's range. So do the
  /// functions of z, unless z is positive.
  Schedule(const Constants& constants, const Risk& risk, const Request& request);

  /// The theorem followed: 1, 2, 3, 4, 6 or 7.
  [[nodiscard]] int theorem() const;
  /// False where the paper only says that the theorem carries over: Theorems 3 and 4 at p != 2 or
  /// with the enhanced stop. The parameters then come from the same proof (docs/methods.md).
  [[nodiscard]] bool stated_in_paper() const;

  [[nodiscard]] double theta() const { return theta_; }
  [[nodiscard]] double b0() const { return b0_; }
  /// K, the most outer iterations.
  [[nodiscard]] double outer_iterations() const { return outer_iterations_; }
  /// The least z that the theorem visits on its good event.
  [[nodiscard]] double z_min() const;
  /// m, the samples in one estimate of y0.
  [[nodiscard]] double start_samples() const;
  [[nodiscard]] Trajectories trajectories() const;

  /// D_V.
  [[nodiscard]] double prox_radius() const;
  /// M_z, or sigma_z in Theorem 3.
  [[nodiscard]] double direction_bound(double z) const;
  /// T, the steps of Algorithm 1 at z.
  [[nodiscard]] double steps(double z) const;
  /// gamma for a run of that many steps (erratum E1).
  [[nodiscard]] double step_size(double z, double steps) const;
  /// T', the samples in one estimate of psi-hat(z).
  [[nodiscard]] double value_samples(double z) const;

  /// The theorem's calls if every run is at z. At z_min() this is its bound.
  [[nodiscard]] double calls(double z) const;
  /// The calls for psi-hat on top of those, when the simple stop needs it only to select a point.
  [[nodiscard]] double selection_calls(double z) const;
  [[nodiscard]] SelectionBound selection_bound() const;

 private:
  [[nodiscard]] double runs() const;
  [[nodiscard]] double event_failure() const;
  [[nodiscard]] double value_failure() const;
  [[nodiscard]] double gap_level() const;
  [[nodiscard]] double value_calls(double z) const;

  Constants constants_;
  Risk risk_;
  Request request_;
  double theta_ = 0;
  double b0_ = 0;
  double outer_iterations_ = 0;
};

}  // namespace theory
}  // namespace lprisk
