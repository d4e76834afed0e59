#include <algorithm>
#include <limits>

#include <lprisk/solver/paper/theorem_schedule.hpp>
#include <lprisk/verify/support/runs.hpp>
#include <lprisk/verify/support/truth/printed.hpp>
#include <lprisk/verify/support/wiring.hpp>

namespace lprisk::verify {
namespace {

constexpr std::uint64_t kNoLimit = std::numeric_limits<std::uint64_t>::max();

template <class Count>
double real(Count count) {
  return static_cast<double>(count);
}

void set_options(Case& test, Variant variant, Stop stop, Options& options) {
  options.variant = variant;
  options.stop = stop;
  options.alpha = test.uniform("alpha", 0.1, 0.5);
  options.seed = test.seed();
}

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

// Applies Sections 3.2 and 3.3 to the recorded iterations.
void check_stop(Case& test, const std::vector<Iteration>& iterations, const Options& options,
                const theory::Schedule& theorem, double eps) {
  double psi_hat_b = 0;
  double made = 0;
  bool ended = false;
  for (const Iteration& iteration : iterations) {
    test.holds("no iteration follows the stop", !ended);
    const double psi_hat = iteration.psi_hat.value();
    if (!iteration.z_high) {
      psi_hat_b = psi_hat;
      continue;
    }
    if (iteration.slope.value() > 0) {
      ended = iteration.z.value() < theorem.theta() ||
              (options.stop == Stop::enhanced && psi_hat_b - psi_hat < eps / 4);
      psi_hat_b = psi_hat;
    }
    ended = ++made == theorem.outer_iterations() || ended;
  }
  test.holds("it ends by its rule, or after K iterations", ended);
}

// y0, which depends only on the seed.
double start_of(const Problem& problem, const detail::PaperSetting& setting, const Options& options,
                Fault fault = {}) {
  Rig rig(problem, fault);
  detail::TheoremSchedule schedule(rig.saddle, setting, options, rig.monitor);
  schedule.estimate_start();
  return schedule.next(schedule.b0()).value().stepper->point().y;
}

// How far x is from the average of Algorithm 1, as the ground truth runs it.
double distance_from_replay(const Inner& inner, const Effort& effort, ConstVector x) {
  Vec u = effort.start;
  Vec rest(x.begin(), x.end());
  for (const std::size_t xi :
       scenarios(inner.problem, effort.streams, detail::Purpose::steps, effort.steps)) {
    rest = plus(std::move(rest), -1 / real(effort.steps), u);
    u = inner.prox(u, inner.direction(u, xi), effort.gamma);
  }
  return std::sqrt(dot(rest, rest));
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

void check_solve(Case& test, Variant variant, Stop stop) {
  Inner inner = draw_inner(test, {.light_tails = true, .gentle = true, .smooth = true});
  Rig rig(inner.problem, test.fault());
  set_options(test, variant, stop, rig.options);
  const detail::PaperSetting setting{{inner.constants}, test.uniform("eps", 0.01, 0.1), kNoLimit};
  const theory::Schedule theorem =
      detail::TheoremSchedule(rig.saddle, setting, rig.options, rig.monitor).theorem();
  const double scale = (variant == Variant::rda ? 2.5 : 30.5) / theorem.steps(theorem.z_min());
  rig.options.budget_scale = scale;
  inner.y_centre = start_of(inner.problem, setting, rig.options);
  const theory::Trajectories m = theorem.trajectories();

  std::vector<std::uint64_t> numbers;
  rig.log = &numbers;
  double steps = 0;
  double least = std::numeric_limits<double>::infinity();
  Vec best;
  rig.options.on_iteration = [&](const Iteration& iteration, ConstVector x) {
    inner.z = iteration.z.value();
    const double length = std::ceil(scale * theorem.steps(inner.z));
    steps += length;
    Effort effort = paper_effort(inner, static_cast<std::size_t>(length), variant);
    effort.streams = {rig.options.seed, static_cast<std::uint32_t>(iteration.index)};
    double nearest = HUGE_VAL;
    for (; effort.streams.run < m.runs; ++effort.streams.run) {
      nearest = std::min(nearest, distance_from_replay(inner, effort, x));
    }
    test.ordered("the iterate is Algorithm 1's average", nearest, 0, 1e3);
    // The run at b0 is outside the bracket, and is no candidate.
    if (!iteration.z_high || iteration.psi_hat.value() >= least) return;
    least = *iteration.psi_hat;
    best.assign(x.begin(), x.end());
  };
  const Result result = solve_by_theorem(rig.saddle, setting, rig.options, rig.monitor);

  const CallCounts& calls = rig.monitor.calls;
  test.holds("it returns argmin psi-hat", result.x == best);
  test.holds("a reduced budget has no guarantee", !result.guarantee);
  check_stop(test, rig.monitor.iterations, rig.options, theorem, setting.eps);
  test.holds("the enhanced stop, and no other, first runs at b0",
             (rig.monitor.iterations.at(0).z == theorem.b0()) == (stop == Stop::enhanced));
  test.equal("the calls of the search", real(calls.steps + calls.gaps + calls.slopes),
             (m.runs * (m.gaps + 1) + m.slopes) * steps);
  test.equal("every call is counted", real(calls.total()), real(numbers.size()));
  // Two of n random 64-bit numbers agree with probability below n^2 / 2^65, here under 1e-8.
  std::sort(numbers.begin(), numbers.end());
  const auto distinct = std::unique(numbers.begin(), numbers.end()) - numbers.begin();
  test.equal("only RDA's replay repeats a sample", real(distinct),
             real(calls.total() - calls.replay));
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
