// A theorem's run on NoisyLine, with F in multiples of 5.
#pragma once

#include <lprisk/solver/paper/paper.hpp>
#include <lprisk/verify/unit/solver/by_hand.hpp>

namespace lprisk::test {

struct Planned : Watched {
  explicit Planned(Variant variant = Variant::plain, Stop stop = Stop::simple, double scale = 1) {
    options.variant = variant;
    options.stop = stop;
    options.budget_scale = scale;
    options.alpha = 0.2;
    options.seed = 7;
  }

  /// The theorem's own parameters, for F / 5.
  [[nodiscard]] theory::Schedule theorem() const {
    return {setting.scaled.constants,
            line.saddle.lifting.risk(),
            {setting.eps / 5, 0.2, 0.1, options.variant, options.stop}};
  }
  detail::TheoremSchedule schedule() { return {line.saddle, setting, options, monitor}; }
  Result solve() { return solve_by_theorem(line.saddle, setting, options, monitor); }
  /// With another loss in the line's place.
  template <class Function>
  Result solve(Function& loss) {
    const detail::FunctionOracle oracle(loss);
    return solve_by_theorem({oracle, line.domain, line.saddle.lifting}, setting, options, monitor);
  }

  NoisyLine line;
  /// These constants are valid for it, and R = 5.5.
  detail::PaperSetting setting{
      .scaled =
          {{.lf = 1.5, .dx = 3, .beta = 2.5, .mf = 7, .dv2 = 4, .light_tails = {{3, 3, 3, 3}}}, 5},
      .eps = 15,
      .max_calls = std::uint64_t{1} << 62U};
};

}  // namespace lprisk::test
