// Two problems on an interval that are hard to tell apart, and whose optima are its two ends.
// On one or both, answering the midpoint errs by about 2 eps.
#pragma once

#include <lprisk/experiments/problems/problems.hpp>
#include <lprisk/lowerbound/bound.hpp>

namespace lprisk::experiments {

struct HardPair {
  std::vector<problems::Problem> members;  ///< Their objective is h - h*.
  Risk risk;
  theory::Constants constants;  ///< Valid for all.
  double eps = 0;
  double z_star = 0;         ///< For the coin, its limit from above as eps falls.
  double lower_calls = 0;    ///< A closed-form bound on minimax_calls.
  double minimax_calls = 0;  ///< The fewest with which any method has expected error eps on both.
  double likely_calls = 0;   ///< A guess at Algorithm 2's, which only plans the work.
};

/// The paper's family at +t and -t. Its lower bound is Theorem 8's.
[[nodiscard]] HardPair spike_pair(const lowerbound::Target& target);

/// On the paper's pair the mean has the same minimiser as h. This is its pair at z* = 0 for 2 eps,
/// plus a sure cost of half the slope of h, which parts the two minimisers on the first member.
/// A member between them has three times that cost. Its optimum is the risky end, where z* is about
/// 8 P eps.
[[nodiscard]] HardPair tilted_pair(const lowerbound::Target& target);

/// A family whose constants do not depend on eps. On [-1/2, 1/2], F is a shock of 12 one time in
/// four, and otherwise 4x or -4x by the toss of a coin, whose slight bias has an unknown sign.
/// Its lower bound is from Pinsker's inequality.
[[nodiscard]] HardPair coin_pair(double p, double eps);

/// The calls of Theorem 1 or 6 at alpha = 0.1, with those that selecting the answer takes.
[[nodiscard]] double theorem_calls(const HardPair& pair);

}  // namespace lprisk::experiments
