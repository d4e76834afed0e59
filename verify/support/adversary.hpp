// The library's Algorithm 2, with a theorem's theta, b0 and K, against an inner solver that knows
// psi exactly and errs as much as the theorem's good events allow:
//   zeta has the wrong sign, if it likes, wherever psi(z) - psi* <= eps / 2 and ever after;
//   the saddle gap is eps / 4, or eps / 16 under the enhanced stop;
//   psi-hat has a sampling error of up to eps / 16.
#pragma once

#include <lprisk/theory/schedules.hpp>
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

struct Visit {
  double z = 0;
  double low = 0;     ///< a_k
  double high = 0;    ///< b_k
  double excess = 0;  ///< psi(z) - psi*
  double error = 0;   ///< The largest h(bar-x) - h* that the saddle gap allows.
  bool went_left = false;
};

struct Contest {
  theory::Schedule schedule;
  double eps = 0;
  double z_star = 0;
  double scale = 0;  ///< Of rounding errors.
  std::vector<Visit> visits = {};
  std::size_t first_good =
      0;  ///< k0: the first visit within eps / 2, or else the number of visits.
  std::size_t returned = 0;
};

[[nodiscard]] Contest contest(Case& test, Stop stop, bool p_is_2 = false);

/// Lemma 9's conclusion: up to k0, z* is in the bracket and z >= z* / 2.
void check_brackets(Case& test, const Contest& game);
/// The conclusions of Theorems 1 and 6, and of Theorems 2 and 7.
void check_simple_stop(Case& test, const Contest& game);
void check_enhanced_stop(Case& test, const Contest& game);

}  // namespace lprisk::verify
