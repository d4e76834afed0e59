// A theorem's conclusion, on whole runs of Method::paper.
//
// Its budget cannot be run even once at an eps far below the starting error. So these runs get a
// stated fraction of it, at which the theorem promises nothing: the check is that its conclusion
// holds even so. The fraction is then halved until it no longer does.
#pragma once

#include <lprisk/theory/schedules.hpp>
#include <lprisk/verify/support/faults.hpp>
#include <lprisk/verify/support/truth/set.hpp>

namespace lprisk::verify {

struct WholeRuns {
  Variant variant = Variant::plain;
  Stop stop = Stop::simple;
  double p = 2;
  Set::Kind prox = Set::Kind::entropy;
  double fraction = 1;  ///< Options::budget_scale
  std::size_t runs = 100;
};

/// Some outer iterate is within eps, and the returned one within its own bound, as often as a
/// Guarantee would say. It plants kRiskBlind and kNoBisection, as well as a Rig's faults.
void check_conclusion(Case& test, const WholeRuns& plan);

}  // namespace lprisk::verify
