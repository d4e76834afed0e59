#include <lprisk/solver/bisection/inner.hpp>
#include <lprisk/solver/rda/rda.hpp>
#include <lprisk/solver/rda/robust_mean.hpp>

namespace lprisk::detail {
namespace {

InnerResult run_once(const Saddle& saddle, const Stage& stage, Monitor& monitor) {
  std::unique_ptr<Stepper> stepper = stage.stepper->clone();
  RunResult run = mirror_descent(saddle, stage.run, *stepper, monitor);
  return {std::move(run), std::move(stepper)};
}

// psi-hat of Section 3.3: the mean of the sample Lagrangian at bar-u, on samples xi'' of its own.
void estimate_psi(const Saddle& saddle, const Stage& stage, Monitor& monitor, InnerResult& result) {
  const Point& u = result.run.average;
  Sampler xi_second = make_sampler(saddle, stage.run, u.x.size(), Purpose::values);
  const SampleMean psi_hat =
      robust_mean(stage.value_estimates, stage.value_samples, monitor,
                  [&](std::size_t count) { return xi_second.lagrangian(u, count); });
  result.run.calls.selection = xi_second.calls();
  result.run.halted = psi_hat.halted;
  if (!psi_hat.halted) result.psi_hat = psi_hat.value;
}

}  // namespace

InnerSolver make_inner_solver(const Saddle& saddle, Variant variant, int threads,
                              Monitor& monitor) {
  return [&saddle, variant, threads, &monitor](const Stage& stage) {
    InnerResult result = variant == Variant::rda ? run_with_rda(saddle, stage, threads, monitor)
                                                 : run_once(saddle, stage, monitor);
    if (stage.value_samples > 0 && !result.run.halted) estimate_psi(saddle, stage, monitor, result);
    return result;
  };
}

}  // namespace lprisk::detail
