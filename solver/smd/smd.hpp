// Algorithm 1: stochastic mirror descent on the inner saddle problem.
#pragma once

#include <functional>
#include <optional>

#include <lprisk/solver/monitor.hpp>
#include <lprisk/solver/sampling/sampler.hpp>
#include <lprisk/solver/sampling/streams.hpp>
#include <lprisk/solver/smd/stepper.hpp>

namespace lprisk::detail {

enum class SlopeSamples {
  independent,  ///< zeta comes from samples xi' of its own, as Lemma 7 needs.
  shared,       ///< zeta comes from the samples xi, at no cost and with no theorem.
};

struct Run {
  double z = 1;
  std::uint64_t steps = 1;  ///< T
  std::size_t batch = 1;    ///< Calls behind each l'_z.
  SlopeSamples slope_samples = SlopeSamples::independent;
  Streams streams = {};
  Average earlier = {};  ///< Iterates of earlier runs that the output should also average.
};

struct RunResult {
  Point average;      ///< bar-u_T
  double weight = 0;  ///< The total weight behind it.
  double slope = 0;   ///< zeta_T
  CallCounts calls = {};
  std::optional<Status> halted = std::nullopt;  ///< Set if the monitor cut the run short.
};

/// Sees u_t, l'_z(u_t, xi_t) and the weight of u_t, before each step.
using PathObserver = std::function<void(const Point&, const Direction&, double weight)>;

/// A sampler at the run's z, on the run's stream for that purpose.
[[nodiscard]] Sampler make_sampler(const Saddle& saddle, const Run& run, std::size_t dimension,
                                   Purpose purpose);

/// Runs from the stepper's point, and leaves the stepper at u_T.
[[nodiscard]] RunResult mirror_descent(const Saddle& saddle, const Run& run, Stepper& stepper,
                                       Monitor& monitor, const PathObserver& observe = {});

}  // namespace lprisk::detail
