#include <lprisk/verify/support/paper_runs.hpp>
#include <lprisk/verify/support/truth/printed.hpp>
#include <lprisk/verify/support/wiring.hpp>

namespace lprisk::verify {
namespace {

// One step in a direction too small to reach the boundary shows the step size of each block.
void check_step(Case& test, detail::Stepper& stepper, const Set& set, double gamma, double unit) {
  const detail::Point before = stepper.point();
  Vec direction(set.dimension);
  direction[0] = 0.01;
  const Vec expected = set.prox(before.x, direction, 1);
  direction[0] *= unit / gamma;
  stepper.advance({direction, 0.01 / gamma, -0.01 * unit / gamma});
  test.equal("the step in x", stepper.point().x[0], expected[0]);
  test.equal("the step in y", before.y - stepper.point().y, 0.01 * unit, std::abs(before.y));
  test.equal("the step in lambda", stepper.point().lambda, 0.01);
}

}  // namespace

void check_stage(Case& test, Variant variant, Stop stop) {
  const Inner inner = draw_inner(test, {.light_tails = true, .gentle = true});
  Rig rig(inner.problem);
  set_options(test, variant, stop, rig.options);
  const double unit = test.log_uniform("unit", 0.5, 2);
  const detail::PaperSetting setting{{inner.constants, unit}, test.uniform("eps", 1, 9), kNoLimit};
  detail::TheoremSchedule schedule(rig.saddle, setting, rig.options, rig.monitor);
  const theory::Schedule& theorem = schedule.theorem();
  test.equal("eps", unit * schedule.request().eps, setting.eps);
  test.equal("b0", schedule.b0(), unit * theorem.b0());
  test.equal("theta", schedule.stopping_rule().theta, unit * theorem.theta());
  test.equal("the stopping rule's eps", schedule.stopping_rule().eps, setting.eps);

  schedule.estimate_start();
  const double z = unit * inner.z;
  test.assume(theorem.steps(inner.z) < 1e15);
  const detail::Stage stage = schedule.next(z).value();
  const theory::Trajectories m = theorem.trajectories();
  test.rounds_up("T", real(stage.run.steps), theorem.steps(z / unit));
  test.rounds_up("T'", real(stage.value_samples), theorem.value_samples(z / unit));
  test.equal("calls for y0", real(rig.monitor.calls.start), m.start * theorem.start_samples());
  test.holds("the trajectories", real(stage.rda.runs) == m.runs && real(stage.rda.gaps) == m.gaps &&
                                     real(stage.rda.slopes) == m.slopes &&
                                     real(stage.value_estimates) == m.values);
  const auto [low, high] = stage.stepper->y_range();
  const double radius = unit * printed::r(inner.constants);
  test.equal("the bottom of Y", stage.stepper->point().y - low, radius);
  test.equal("the top of Y", high - stage.stepper->point().y, radius);
  check_step(test, *stage.stepper, inner.problem.set,
             theorem.step_size(inner.z, real(stage.run.steps)), unit);

  double stages = 1;
  while (stages < 1e3 && schedule.next(z)) ++stages;
  test.equal("the runs", stages, theorem.outer_iterations() + (stop == Stop::enhanced ? 1 : 0));
}

void check_start(Case& test, Variant variant) {
  // Two values, of which the larger may be rare, with variance beta^2.
  const double rare = test.log_uniform("probability of the larger value", 1e-2, 0.5);
  const double height = test.uniform("beta", 1, 3) / std::sqrt(rare * (1 - rare));
  const Problem problem{
      .slopes = {{0}, {0}}, .offsets = {0, height}, .probabilities = {1 - rare, rare}};
  const detail::PaperSetting setting{{problem.constants(true)}, 1e3, kNoLimit};
  Options options;
  set_options(test, variant, Stop::simple, options);
  Vec errors(100);
  for (double& error : errors) {
    ++options.seed;
    error = std::abs(start_of(problem, setting, options, test.fault()) - rare * height);
  }
  const double alpha0 = options.alpha.value() / 2;
  test.rarely_above("|y0 - f(x0)|", errors, 1, alpha0);
}

}  // namespace lprisk::verify
