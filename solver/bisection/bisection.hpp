// Algorithm 2: probabilistic bisection on z.
#pragma once

#include <lprisk/solver/bisection/inner.hpp>
#include <lprisk/solver/bisection/stopping.hpp>

namespace lprisk::detail {

/// Decides the work at each z: a theorem's, or the adaptive one.
class Schedule {
 public:
  virtual ~Schedule() = default;
  /// The next stage, or nothing when the schedule has ended.
  [[nodiscard]] virtual std::optional<Stage> next(double z) = 0;
  /// Sees each result with the bracket that followed from it, and may widen that bracket.
  virtual void review(InnerResult& /*result*/, Bracket& /*bracket*/) {}
};

struct BisectionResult {
  Bracket bracket;
  std::optional<Point> best = std::nullopt;  ///< By argmin psi-hat; the last, if there is none.
  std::optional<std::string> rule_fired = std::nullopt;
  std::optional<Status> halted = std::nullopt;
};

/// Runs until the rule fires, the schedule ends or the monitor halts it. Calls and iterations go to
/// the monitor.
[[nodiscard]] BisectionResult bisect(const Bracket& start, Schedule& schedule,
                                     const InnerSolver& inner, const StoppingRule& rule,
                                     Monitor& monitor);

}  // namespace lprisk::detail
