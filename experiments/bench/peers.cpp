#include "peers.hpp"

#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "bench.hpp"

namespace lprisk::bench {
namespace {

/// A ratio to reach, `kShown` for a ratio without a target, or `kSkipped`.
constexpr double kShown = 0, kSkipped = -1;

void print_columns(const std::string& title) {
  print_heading(title, {"Rows × assets", "Passes", "1 thread", "2 threads", "Peer", "Its time",
                        "÷ 1 thread", "÷ 2 threads", "Objectives differ by"});
}

/// Returns lprisk's result.
Result compare(const Market& market, const models::Mandate& mandate, double over_ecos,
               double over_slsqp) {
  const models::Problem problem = models::portfolio(market.returns, mandate);
  Result ours = solve_to_optimality(problem);
  const double alone = solve_seconds(problem), paired = solve_seconds(problem, 2);
  const double unit = unit_of_loss(problem);
  const auto report = [&](const char* peer, double target, PeerResult theirs) {
    problem.domain->prox(theirs.x, std::vector<double>(theirs.x.size()), 0, theirs.x);
    const double objective = evaluate(problem.scenarios, theirs.x, {}, problem.measure).objective;
    const double difference = std::abs(objective - ours.objective) / unit;
    if (!(difference <= 1e-6)) {
      throw std::runtime_error(fmt::format("on {}, {} reaches {} and lprisk {}", market.name, peer,
                                           objective, ours.objective));
    }
    const double ratio = theirs.seconds / alone;
    print_row({market.name, std::to_string(ours.calls.total() / problem.scenarios.rows()),
               duration(alone), duration(paired), peer, duration(theirs.seconds),
               target == kShown ? figure(ratio) : at_least(ratio, target),
               figure(theirs.seconds / paired), fmt::format("{:.0e}", difference)});
  };
  if (over_ecos != kSkipped) report("ECOS", over_ecos, solve_with_ecos(problem));
  if (over_slsqp != kSkipped) {
    report("SLSQP", over_slsqp, solve_with_slsqp(problem, ours.objective + 1e-8 * unit));
  }
  return ours;
}

/// SLSQP is left out: it assumes a smooth objective, and at z* = 0 there is a kink.
void compare_without_risk(const Market& market, const models::Mandate& mandate) {
  if (compare(market, mandate, 20, kSkipped).z > 1e-9) {
    throw std::logic_error("z* is not 0 on " + market.name);
  }
}

Market variant(Market market, const char* what) {
  market.name += std::string(", ") + what;
  return market;
}

/// Five sectors of equal size, each held between 18% and 21%.
models::Mandate sectors(std::size_t assets) {
  models::Mandate mandate;
  mandate.groups.assign(5, {"a sector", {}, 0.18, 0.21});
  for (std::size_t j = 0; j < assets; ++j) mandate.groups[5 * j / assets].assets.push_back(j);
  return mandate;
}

}  // namespace

LinearConstraints binding_constraints(const models::Problem& problem) {
  LinearConstraints set = problem.domain->linear_constraints().value_or(LinearConstraints{});
  const double spare = 1 - std::reduce(set.lower.begin(), set.lower.end());
  for (std::size_t j = 0; j < set.lower.size(); ++j) {
    if (set.upper[j] >= set.lower[j] + spare) set.upper[j] = HUGE_VAL;
  }
  return set;
}

double unit_of_loss(const models::Problem& problem) {
  return evaluate(problem.scenarios, problem.domain->centre(), {}).semideviation;
}

void compare_on_small_tables() {
  print_columns("`exact` beside its peers: long only, small tables");
  compare(twenty_stocks(), {}, 200, 1);
  compare(simulated(2520, 100), {}, 200, 10);
}

void compare_on_large_tables() {
  print_columns("`exact` beside its peers: long only, large tables");
  compare(simulated(2520, 500), {}, 1000, 10);
  compare(simulated(20'000, 200), {}, kSkipped, 10);
}

void compare_on_other_mandates() {
  print_columns("`exact` beside its peers: limits, short sales and z* = 0");
  const Market hundred = simulated(2520, 100), wide = simulated(250, 1000);
  compare(variant(hundred, "group limits"), sectors(100), 20, 10);
  compare(variant(hundred, "short sales"), {.min_weight = -1}, kShown, 10);
  compare(variant(wide, "short sales"), {.min_weight = -0.02}, kShown, kSkipped);

  Market with_cash = variant(hundred, "riskless asset (z* = 0)");
  for (std::size_t i = 0; i < with_cash.returns.rows(); ++i)
    with_cash.returns.values[100 * i] = 1e-4;
  compare_without_risk(with_cash, {});
  compare_without_risk(variant(wide, "perfect hedge (z* = 0)"),
                       {.min_weight = -1, .min_risk = true});
}

}  // namespace lprisk::bench
