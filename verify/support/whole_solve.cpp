#include <algorithm>

#include <lprisk/verify/support/paper_runs.hpp>
#include <lprisk/verify/support/wiring.hpp>

namespace lprisk::verify {
namespace {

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

}  // namespace lprisk::verify
