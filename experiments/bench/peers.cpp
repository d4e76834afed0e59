#include "peers.hpp"

#include <cmath>
#include <numeric>

#include <fmt/core.h>

#include "bench.hpp"

namespace lprisk::bench {
namespace {

/// A ratio to reach, `kShown` for a ratio without a target, or `kSkipped`.
constexpr double kShown = 0, kSkipped = -1;

void compare(const Market& market, const models::Mandate& mandate, double over_ecos,
             double over_slsqp) {
  const models::Problem problem = models::portfolio(market.returns, mandate);
  const Result ours = solve_to_optimality(problem);
  const double seconds = solve_seconds(problem), unit = unit_of_loss(problem);
  std::vector<std::string> cells{market.name,
                                 std::to_string(ours.calls.total() / problem.scenarios.rows()),
                                 duration(seconds), duration(solve_seconds(problem, 2))};
  double disagreement = 0;
  const auto report = [&](const char* peer, double target, const auto& solve_with_peer) {
    if (target == kSkipped) return void(cells.insert(cells.end(), 2, "not run"));
    PeerResult theirs = solve_with_peer();
    problem.domain->prox(theirs.x, std::vector<double>(theirs.x.size()), 0, theirs.x);
    const double objective = evaluate(problem.scenarios, theirs.x, {}).objective;
    disagreement = std::max(disagreement, std::abs(objective - ours.objective) / unit);
    if (!(std::abs(objective - ours.objective) <= 1e-6 * unit)) {
      throw std::runtime_error(fmt::format("on {}, {} reaches {} and lprisk {}", market.name, peer,
                                           objective, ours.objective));
    }
    const double ratio = theirs.seconds / seconds;
    cells.push_back(duration(theirs.seconds));
    cells.push_back(target == kShown ? figure(ratio) : at_least(ratio, target));
  };
  report("ECOS", over_ecos, [&] { return solve_with_ecos(problem); });
  report("SLSQP", over_slsqp,
         [&] { return solve_with_slsqp(problem, ours.objective + 1e-8 * unit); });
  cells.push_back(fmt::format("{:.0e}", disagreement));
  print_row(cells);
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

void compare_with_peers() {
  print_heading("`exact` beside ECOS and SLSQP",
                {"Rows × assets", "Passes", "One thread", "Two threads", "ECOS",
                 "ECOS ÷ one thread", "SLSQP", "SLSQP ÷ one thread", "Objectives differ by"});
  const Market hundred = simulated(2520, 100);
  compare(twenty_stocks(), {}, 200, 1);
  compare(hundred, {}, 200, 10);
  compare(simulated(2520, 500), {}, 1000, 10);
  compare(simulated(20'000, 200), {}, kSkipped, 10);
  compare(variant(hundred, "group limits"), sectors(100), 20, 10);
  compare(variant(hundred, "short sales"), {.min_weight = -1}, kShown, 10);

  // SLSQP assumes a smooth objective, and at z* = 0 there is a kink.
  Market with_cash = variant(hundred, "riskless asset (z* = 0)");
  for (std::size_t i = 0; i < with_cash.returns.rows(); ++i)
    with_cash.returns.values[100 * i] = 1e-4;
  compare(with_cash, {}, 20, kSkipped);
  compare(variant(simulated(250, 1000), "short sales (z* = 0)"), {.min_weight = -0.02}, 20,
          kSkipped);
}

}  // namespace lprisk::bench
