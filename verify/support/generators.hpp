// Random inputs for the checks. They favour the awkward: rare spikes, ties, z* = 0, p near 1, c
// = 1.
#pragma once

#include <cmath>

#include <lprisk/verify/support/check.hpp>
#include <lprisk/verify/support/truth/inner.hpp>

namespace lprisk::verify {

struct Wanted {
  bool p_is_2 = false;
  bool light_tails = false;  ///< The constants include those of Assumption 3.
  /// No spikes, F below about 1 and z above it. A theorem's bounds are then not far above what
  /// can happen, so a short run can break them.
  bool gentle = false;
  /// l' has no jumps, so two runs that differ by rounding stay together.
  bool smooth = false;
};

[[nodiscard]] Risk draw_risk(Case& test, bool p_is_2 = false);
/// A box has a width between these two.
[[nodiscard]] Set draw_set(Case& test, double narrowest = 0.1, double widest = 10);
[[nodiscard]] Vec draw_point(Case& test, const Set& set);
[[nodiscard]] Problem draw_problem(Case& test, const Wanted& wanted = {});

/// A positive length between these multiples of `unit`, or of 1 if the unit is 0.
[[nodiscard]] double draw_length(Case& test, std::string_view name, double unit, double low = 1e-3,
                                 double high = 1e2);
/// A level from well below the least value of `f` to above the largest.
[[nodiscard]] double draw_level(Case& test, std::string_view name, const Variable& f);

/// The loss of some problem at some x.
struct RandomLoss {
  Variable f;
  Risk risk;
};
[[nodiscard]] RandomLoss draw_loss(Case& test, const Wanted& wanted = {});

/// An inner problem whose Y holds every mean, with the least constants for all of X.
[[nodiscard]] Inner draw_inner(Case& test, const Wanted& wanted = {});
/// A point of U.
[[nodiscard]] Vec draw_u(Case& test, const Inner& inner);

/// A point of U, in an inner problem with the least constants for that point's x alone.
/// The moment bounds are proved one x at a time, so these are the tightest that they allow.
struct Site {
  Inner inner;
  Vec u;
};
[[nodiscard]] Site draw_site(Case& test, const Wanted& wanted = {});

}  // namespace lprisk::verify
