// A user's program, written against release 0.1.0. It names every installed header and everything
// that they declare outside `detail`, and fills each struct by position. Never edit it to pass.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <type_traits>

#include <lprisk/lowerbound/bound.hpp>
#include <lprisk/lowerbound/hard_instance.hpp>
#include <lprisk/lowerbound/harness.hpp>
#include <lprisk/lowerbound/minimax.hpp>
#include <lprisk/solver/domains/ball.hpp>
#include <lprisk/solver/domains/box.hpp>
#include <lprisk/solver/domains/budget.hpp>
#include <lprisk/solver/domains/domain.hpp>
#include <lprisk/solver/domains/polytope.hpp>
#include <lprisk/solver/domains/simplex.hpp>
#include <lprisk/solver/options.hpp>
#include <lprisk/solver/oracle.hpp>
#include <lprisk/solver/result.hpp>
#include <lprisk/solver/robust_choice.hpp>
#include <lprisk/solver/scenarios.hpp>
#include <lprisk/solver/solve.hpp>
#include <lprisk/theory/constants.hpp>
#include <lprisk/theory/errors.hpp>
#include <lprisk/theory/lifting.hpp>
#include <lprisk/theory/risk.hpp>
#include <lprisk/theory/schedules.hpp>

namespace {

using namespace lprisk;
using Doubles = std::vector<double>;

#ifdef _LIBCPP_VERSION  // The release did not build with libc++.
static_assert(std::is_base_of_v<boost::random::mt19937_64, Engine>);
#else
static_assert(std::is_same_v<Engine, boost::random::mt19937_64>);
#endif
static_assert(std::is_base_of_v<std::invalid_argument, InvalidInput> &&
              std::is_base_of_v<InvalidInput, Infeasible> &&
              std::is_base_of_v<InvalidInput, BudgetOutOfReach> &&
              std::is_base_of_v<std::runtime_error, OracleError>);
static_assert(static_cast<int>(Status::stalled) == 6 && static_cast<int>(Method::paper) == 2 &&
              static_cast<int>(Variant::rda) == 2 && static_cast<int>(Stop::enhanced) == 1 &&
              static_cast<int>(Loss::Kind::newsvendor) == 6);

int failures = 0;

void expect(bool holds, int line = __builtin_LINE()) {
  if (!holds) std::printf("line %d fails\n", line);
  failures += holds ? 0 : 1;
}

void expect_finite(std::initializer_list<double> values, int line = __builtin_LINE()) {
  for (const double value : values) expect(std::isfinite(value), line);
}

// Each overrides only what it must.
struct Segment final : Domain {
  [[nodiscard]] Doubles centre() const override { return {0.1}; }
  [[nodiscard]] double diameter() const override { return 1; }
  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override {
    to[0] = std::clamp(from[0] - step * direction[0], 0.0, 1.0);
  }
  void minimise_linear(ConstVector direction, Vector to) const override {
    to[0] = direction[0] > 0 ? 0 : 1;
  }
};

// F = |x - xi| with xi = 0 or 1, so x* = 1/2.
struct TwoTargets final : Oracle {
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    const double offset = x[0] - static_cast<double>(engine() & 1U);
    subgradient[0] = offset > 0 ? 1 : -1;
    return std::abs(offset);
  }
  void sample_batch(ConstVector x, Engine& engine, const Batch& batch) const override {
    Oracle::sample_batch(x, engine, {batch.values, batch.scales, batch.directions, batch.storage});
  }
};

void use_theory() {
  const Doubles values{-1, 1};
  const Law law{values, {}};
  const Risk risk{2, 1};
  validate(risk);
  const auto [mean, semideviation, objective] = evaluate(risk, law);
  expect(mean == 0 && semideviation == objective && std::abs(objective - std::sqrt(0.5)) < 1e-15);
  const theory::Lifting lifting(risk);
  const theory::Auxiliary at{0, 1, 0.5};
  const theory::Partials d = lifting.sample_partials(1, at);
  expect_finite({law.probability(0), theory::mean(law), theory::upper_norm(law, 0, 2),
                 theory::worst_case_density(risk, law)[0], lifting.risk().p, lifting.z_cost(),
                 lifting.optimal_z(1), lifting.sample_lagrangian(1, at), d.f, d.y, d.z, d.lambda,
                 lifting.lagrangian(law, at), lifting.phi(law, 0, 1), lifting.capital_phi(law, 0)});

  const theory::Constants k{1, 1, 1, 1, 1, 1, 0.5, 1, theory::LightTails{1, 1, 1, 1}};
  const theory::Request request{0.1, 0.1, 0.05, Variant::plain, Stop::simple, 0};
  const theory::Schedule s(k, risk, request);
  const theory::Trajectories m = s.trajectories();
  const theory::SelectionBound bound = s.selection_bound();
  expect(s.theorem() == 1 && s.stated_in_paper() && s.outer_iterations() == 21);
  expect_finite({k.lf, k.dx, k.sigma_f, k.beta, k.mf, k.lg, k.dv2, k.norm_ratio});
  expect_finite({request.eps, request.alpha, request.alpha0, request.z_star});
  expect_finite({m.start, m.runs, m.gaps, m.slopes, m.values, bound.eps, bound.confidence});
  expect_finite({s.theta(), s.b0(), s.z_min(), s.start_samples(), s.prox_radius(), s.steps(1),
                 s.direction_bound(1), s.step_size(1, 9), s.value_samples(1), s.calls(1),
                 s.selection_calls(1)});
}

// Losses (-1, 3) or (1, -1): h* = 1/3, with weight 2/3 on the first asset.
void use_tables() {
  const Scenarios table(2, {-1, 3, 1, -1}, Loss{Loss::Kind::linear, 1, 0, 0}, {}, {1, 1});
  const Polytope polytope(LinearConstraints{{0, 0}, {1, 1}, {LinearLimit{"sum", {1, 1}, 1, 1}}});
  const Simplex simplex(2, Simplex::Prox::entropy);
  const Budget budget(2, 0, 1);
  for (const Domain* domain : std::initializer_list<const Domain*>{&polytope, &simplex, &budget}) {
    const Result r = solve(table, *domain, {}, {}, Measure{true, std::nullopt});
    expect(r.status == Status::optimal && std::abs(r.objective - 1.0 / 3) < 1e-6);
    expect(r.proof && r.proof->lower_bound + r.proof->gap < 0.34 &&
           r.proof->scenario_weights.size() == 2);
    expect(domain->linear_constraints().has_value());
    expect_finite({domain->divergence(r.x, r.x), domain->squared_radius(), domain->dual_norm(r.x),
                   domain->norm_ratio(), evaluate(table, r.x, {}).mean, table.losses(r.x)[0]});
  }
  expect(table.rows() == 2 && table.columns() == 2 && table.responses().empty());
  expect_finite({table.entries()[0], table.row(1)[0], table.loss().value(1, 0),
                 table.loss().slope(1, 0), table.mean_row()[0], Ball({0.0, 1.0}, 1).radius(),
                 Ball(2, 1).diameter(), Box({0, 0}, {1, 1}).diameter(),
                 Budget({0, 0}, {1, 1}).diameter()});
  expect(robust_choice(Doubles{9, 1, 1}) == 1);
  expect(robust_choice(std::vector<Doubles>{{9}, {1}, {1}}) == 1);
}

void use_oracles() {
  const std::atomic<bool> interrupt{false};
  std::size_t seen = 0;
  const Options options{Method::bisection,
                        Variant::plain,
                        Stop::simple,
                        std::nullopt,
                        0.1,
                        100'000,
                        1,
                        std::nullopt,
                        7,
                        1,
                        std::nullopt,
                        {0.2},
                        &interrupt,
                        [&](const Iteration&, ConstVector) { ++seen; },
                        [](double) {}};
  const Result r = solve(TwoTargets(), Segment(), {2, 1}, options);
  expect(std::abs(r.x[0] - 0.5) < 0.05 && seen == r.iterations.size() && !r.guarantee);
  expect(to_string(r.status) == "call_limit" && !r.message.empty() && r.calls.total() <= 100'000);
  expect(r.estimate && r.estimate->low <= r.estimate->high && r.estimate->confidence == 0.9 &&
         r.estimate->samples > 0);
  const auto loss = [](ConstVector x, Engine& engine, Vector g) {
    return TwoTargets().sample(x, engine, g);
  };
  const Result named = solve(loss, Box(1, 0, 1), {.p = 2, .c = 1},
                             {.method = Method::bisection,
                              .variant = Variant::rda,
                              .stop = Stop::enhanced,
                              .eps = 1e-9,
                              .alpha = 0.1,
                              .max_calls = 100'000,
                              .budget_scale = 1,
                              .time_limit = 60,
                              .seed = 1,
                              .threads = 2,
                              .constants = {},
                              .start = {},
                              .interrupt = nullptr,
                              .on_iteration = {},
                              .on_progress = {}});
  expect(std::abs(named.x[0] - 0.5) < 0.05);

  const Result made{Status::optimal,
                    "",
                    {},
                    1,
                    2,
                    3,
                    4,
                    Proof{0, 0, {}},
                    Estimate{0, 1, 0.9, 1},
                    Guarantee{1, true, 0.1, 0.9, 0.2, 0.8},
                    CallCounts{1, 2, 3, 4, 5, 6, 7},
                    5,
                    {Iteration{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}}};
  const Iteration& i = made.iterations[0];
  expect(made.objective == 1 && made.mean == 2 && made.semideviation == 3 && made.z == 4 &&
         made.seconds == 5 && made.guarantee && made.guarantee->returned_confidence == 0.8);
  expect(i.index == 0 && i.calls == 1 && i.seconds == 2 && i.z == 3 && i.z_low == 4 &&
         i.z_high == 5 && i.slope == 6 && i.psi_hat == 7 && i.objective == 8 && i.lower_bound == 9);
  CallCounts c;
  c += made.calls;
  expect(c.start == 1 && c.steps == 2 && c.slopes == 3 && c.gaps == 4 && c.replay == 5 &&
         c.selection == 6 && c.evaluation == 7 && c.total() == 28);
}

void use_lower_bound() {
  using namespace lprisk::lowerbound;
  const Target target{0.01, 0, 2, 1, 1};
  const Family family{2, 1, 1, 0};
  const HardInstance hard = instance_for(target);
  Doubles g(1);
  expect_finite({theorem8_calls(target),
                 theorem5_calls(target),
                 lemma14_calls(family, 1e-4),
                 lemma14_instance(family, 1e-4).t(),
                 family.tau(),
                 family.constants().lf,
                 HardInstance(family, 0.1).alpha(),
                 hard.family().p,
                 hard.risk().p,
                 hard.domain().diameter(),
                 hard.mirrored().x_star(),
                 hard.f(0),
                 hard.g(0),
                 hard.h(0),
                 hard.error(0),
                 hard.z_star(),
                 hard.constants().mf,
                 hard.answer(0, true, g),
                 minimax_error(hard, 9),
                 minimax_calls(hard, 0.01)});
  const Opponent opponent(hard, 9, Engine(1));
  expect(opponent.calls_left() == 9 && opponent.risk().p == 2 && opponent.domain().diameter() == 1);
  opponent.skip_usual_calls();
  const Score score = play(hard, Player(wait_for_spike), Match{100, 10, 1, 0.95});
  expect(score.low <= score.error && score.error <= score.high && score.mean_calls <= 100);
}

}  // namespace

int main() try {
  use_theory();
  use_tables();
  use_oracles();
  use_lower_bound();
  return failures;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
