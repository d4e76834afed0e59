#include "peers.hpp"

#include <cmath>

#include <fmt/format.h>

#include "bench.hpp"

namespace lprisk::bench {
namespace {

enum class Peers { both, ecos, slsqp };

void print_columns(const std::string& title) {
  print_heading(title, {"Rows × assets", "Passes", "1 thread", "2 threads", "Peer", "Its time",
                        "÷ 1 thread", "÷ 2 threads", "Objectives differ by"});
}

/// Returns lprisk's result.
Result compare(const Market& market, const models::Mandate& mandate = {},
               Peers peers = Peers::both) {
  const models::Problem problem = models::portfolio(market.returns, mandate);
  Result ours = solve_to_optimality(problem);
  const double alone = solve_seconds(problem), paired = solve_seconds(problem, 2);
  const double unit = unit_of_loss(problem.scenarios);
  const auto report = [&](const char* peer, PeerResult theirs) {
    problem.domain->prox(theirs.x, std::vector<double>(theirs.x.size()), 0, theirs.x);
    const double objective = evaluate(problem.scenarios, theirs.x, {}, problem.measure).objective;
    print_row({market.name, std::to_string(ours.calls.total() / problem.scenarios.rows()),
               duration(alone), duration(paired), peer, duration(theirs.seconds),
               figure(theirs.seconds / alone), figure(theirs.seconds / paired),
               agreement(market.name, objective, ours.objective, unit)});
  };
  if (peers != Peers::slsqp)
    report("ECOS", solve_with_ecos(models::Portfolio(market.returns, mandate)));
  if (peers != Peers::ecos)
    report("SLSQP", solve_with_slsqp(problem, ours.objective + 1e-8 * unit));
  return ours;
}

/// SLSQP is left out: it assumes a smooth objective, and at z* = 0 there is a kink.
void compare_without_risk(const Market& market, const models::Mandate& mandate) {
  if (compare(market, mandate, Peers::ecos).z > 1e-9) {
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

double unit_of_loss(const Scenarios& losses) {
  const std::size_t n = losses.columns();
  return evaluate(losses, std::vector(n, 1 / static_cast<double>(n)), {}).semideviation;
}

std::string agreement(const std::string& name, double theirs, double ours, double unit) {
  const double difference = std::abs(theirs - ours) / unit;
  if (difference <= 1e-6) return fmt::format("{:.0e}", difference);
  throw std::runtime_error(
      fmt::format("on {}, the peer reaches {} and lprisk {}", name, theirs, ours));
}

void compare_on_small_tables() {
  print_columns("`exact` beside its peers: long only, small tables");
  compare(twenty_stocks());
  compare(simulated(2520, 100));
}

void compare_on_large_tables() {
  print_columns("`exact` beside its peers: long only, large tables");
  compare(simulated(2520, 500));
  compare(simulated(20'000, 200), {}, Peers::slsqp);
}

void compare_on_other_mandates() {
  print_columns("`exact` beside its peers: limits, short sales and z* = 0");
  const Market hundred = simulated(2520, 100), wide = simulated(250, 1000);
  compare(variant(hundred, "group limits"), sectors(100));
  compare(variant(hundred, "short sales"), {.min_weight = -1});
  compare(variant(wide, "short sales"), {.min_weight = -0.02}, Peers::ecos);

  Market with_cash = variant(hundred, "riskless asset (z* = 0)");
  for (std::size_t i = 0; i < with_cash.returns.rows(); ++i)
    with_cash.returns.values[100 * i] = 1e-4;
  compare_without_risk(with_cash, {});
  compare_without_risk(variant(wide, "perfect hedge (z* = 0)"),
                       {.min_weight = -1, .min_risk = true});
}

}  // namespace lprisk::bench
