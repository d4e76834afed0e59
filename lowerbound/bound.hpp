// The lower bounds of Lemma 14 and Theorems 5 and 8 with their constants, and the instances that
// show them. Each function throws InvalidInput outside the range in which its statement holds,
// or if the instance would have spikes rarer than 1e-150.
#pragma once

#include <lprisk/lowerbound/hard_instance.hpp>

namespace lprisk::lowerbound {

/// The problem on which a bound is asked for.
struct Target {
  double eps = 0.01;
  double z_star = 0;
  double p = 2;
  double l = 1;
  double d = 1;
};

/// The member with this z* on which answering x = 0 errs by a little over 2 eps. With s = z* / P
/// it has s0 = s D / (2 eps) and t = tau (4 eps / (tau D))^(2p-1).
[[nodiscard]] HardInstance instance_for(const Target& target);

/// Theorem 8: on that member or its mirror, error eps takes at least
/// 1 / (2 alpha) = L^2 D^2 / (32 p^2 eps^2 (4 eps + 2 s)^(2p-2)) calls.
[[nodiscard]] double theorem8_calls(const Target& target);

/// Theorem 5, at p = 2, with the constant of its proof:
/// 2^-13 L^2 D^2 / (max(2^1.5 s, 8 eps) eps)^2.
[[nodiscard]] double theorem5_calls(const Target& target);

/// Lemma 14, at p = 2: error nu in g takes more than 2^-13 L^2 D^2 / nu^2 calls.
[[nodiscard]] double lemma14_calls(const Family& family, double nu);
/// The member that the proof of Lemma 14 uses.
[[nodiscard]] HardInstance lemma14_instance(const Family& family, double nu);

}  // namespace lprisk::lowerbound
