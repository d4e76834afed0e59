// Erratum E1. Lemma 10 prints the step D_V / (M_z T). It should be D_V / (M_z sqrt(T)).
// Example: F = x on [0, 1], x0 = y0 = 1, c = z = eps = 1, alpha = 0.9.
#include <lprisk/theory/schedules.hpp>
#include <lprisk/verify/support/runs.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {

CHECK(erratum_1, printed_step_stalls, Way::example) {
  const Problem problem{.slopes = {{1}}, .offsets = {0}, .probabilities = {1}};
  Inner inner{problem, problem.constants(), 1, 1};
  inner.constants.dv2 = 0.5;  // The start is an end of X.
  const double d = std::sqrt(printed::d2(inner.constants));
  const double m = std::sqrt(printed::m2(inner.constants, problem.risk, 1));
  test.equal("the lemma's T", std::pow(144 * d * m / 0.9, 2), 232'012'800);

  // The printed steps add up to D_V / M_z whatever T is, so a shorter run shows the same stall.
  const auto error = [&](double gamma) {
    const Effort effort{.start = {1, 1, 0}, .gamma = gamma, .steps = 250'000, .value_samples = 1};
    return solve_inner(inner, effort).psi_hat - inner.psi();
  };
  test.ordered("the printed step leaves 0.957", std::abs(error(d / (m * 250'000)) - 0.957), 5e-4);
  const theory::Schedule schedule(inner.constants, problem.risk,
                                  {.eps = 1, .stop = Stop::enhanced});
  test.at_most("the corrected step meets eps / 8", std::abs(error(schedule.step_size(1, 250'000))),
               0.125);
}

}  // namespace lprisk::verify
