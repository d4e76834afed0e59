// The lemmas are about parameters and independent samples. These checks show that Method::paper
// hands the loops those parameters, and draws such samples.
#pragma once

#include <lprisk/theory/schedules.hpp>
#include <lprisk/verify/support/faults.hpp>

namespace lprisk::verify {

/// A stage has the theorem's T, T', trajectories, Y and step, in whatever unit F is measured.
void check_stage(Case& test, Variant variant, Stop stop);

/// On a reduced budget, a whole solve makes the right calls, never uses a sample twice, stops
/// by its rule, and returns the iterate with the least psi-hat. Each iterate is the one that the
/// ground truth's Algorithm 1 finds on the same samples.
void check_solve(Case& test, Variant variant, Stop stop);

/// At the theorem's own m, y0 is within 1 of f(x0) with probability 1 - alpha0.
void check_start(Case& test, Variant variant);

}  // namespace lprisk::verify
