// What the checks that run Method::paper share.
#pragma once

#include <limits>

#include <lprisk/solver/paper/paper.hpp>
#include <lprisk/verify/support/runs.hpp>

namespace lprisk::verify {

inline constexpr std::uint64_t kNoLimit = std::numeric_limits<std::uint64_t>::max();

template <class Count>
double real(Count count) {
  return static_cast<double>(count);
}

inline void set_options(Case& test, Variant variant, Stop stop, Options& options) {
  options.variant = variant;
  options.stop = stop;
  options.alpha = test.uniform("alpha", 0.1, 0.5);
  options.seed = test.seed();
}

/// y0, which depends only on the seed.
inline double start_of(const Problem& problem, const detail::PaperSetting& setting,
                       const Options& options, Fault fault = {}) {
  Rig rig(problem, fault);
  detail::TheoremSchedule schedule(rig.saddle, setting, options, rig.monitor);
  schedule.estimate_start();
  return schedule.next(schedule.b0()).value().stepper->point().y;
}

}  // namespace lprisk::verify
