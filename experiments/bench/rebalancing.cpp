// Whole calls of Portfolio::solve, by processor time: the rebalancing flags, and p = 1.
#include <cmath>

#include <fmt/format.h>

#include "bench.hpp"
#include "peers.hpp"

namespace lprisk::bench {
namespace {

constexpr std::size_t kAssets = 100;

void print_columns(const std::string& title, const char* first) {
  print_heading(title,
                {first, "Passes", "Time", "Peer", "Its time", "Ratio", "Objectives differ by"});
}

void compare(const std::string& name, const models::Portfolio& portfolio, const Risk& risk,
             const char* peer, const PeerResult& theirs) {
  Result ours;
  const double seconds = median_seconds(
      [&] { return processor_seconds_of([&] { ours = portfolio.solve(risk).result; }); });
  if (ours.status != Status::optimal) throw std::runtime_error("not optimal: " + ours.message);
  const Scenarios& losses = portfolio.assets().scenarios;
  print_row({name, std::to_string(ours.calls.total() / losses.rows()), duration(seconds), peer,
             duration(theirs.seconds), figure(theirs.seconds / seconds),
             agreement(name, portfolio.evaluate(theirs.x, risk).objective, ours.objective,
                       portfolio.mandate().max_ratio ? -ours.objective : unit_of_loss(losses))});
}

/// A tilt between two sectors, a range for a factor's exposure, and a cap on every asset.
std::vector<LinearLimit> exposures() {
  std::vector<LinearLimit> limits{{"tilt", {}, 0.1}, {"factor", {}, -0.05, 0.05}};
  for (std::size_t j = 0; j < kAssets; ++j) {
    limits[0].coefficients.push_back(j < 20 ? 1 : j < 40 ? -1 : 0);
    limits[1].coefficients.push_back(std::sin(static_cast<double>(j)));
    limits.push_back({"cap", std::vector<double>(kAssets), 0, j % 2 == 0 ? 0.05 : 0.08});
    limits.back().coefficients[j] = 1;
  }
  return limits;
}

}  // namespace

void compare_on_rebalancing() {
  print_columns("Rebalancing beside ECOS: 2520 × 100, from equal holdings", "Mandate");
  const models::Data returns = simulated(2520, kAssets).returns;
  const std::vector<double> held(kAssets, 1.0 / kAssets);
  const auto report = [&](const char* name, const models::Mandate& mandate, double p = 2) {
    const models::Portfolio portfolio(returns, mandate);
    compare(name, portfolio, {.p = p}, "ECOS", solve_with_ecos(portfolio, p));
  };
  report("`--trade-cost 0.001`", {.holdings = held, .trade_cost = 0.001});
  report("`--max-turnover 0.4`", {.holdings = held, .max_turnover = 0.4});
  report("`--max-turnover 0.4 -p 3`", {.holdings = held, .max_turnover = 0.4}, 3);
  report("`--max-gross 1.3 --min-weight -0.2`", {.min_weight = -0.2, .max_gross = 1.3});
  report("`--limits`: 2 exposures and 100 caps", {.limits = exposures()});
  report("`--max-ratio`", {.max_ratio = true});
  report("`--max-ratio --target 0.0001`", {.target = 1e-4, .max_ratio = true});
  report("All at once", {.min_weight = -0.2,
                         .target = 1e-4,
                         .holdings = held,
                         .trade_cost = 1e-4,
                         .max_turnover = 1,
                         .max_gross = 1.3,
                         .limits = exposures(),
                         .max_ratio = true});
}

void compare_on_linear_programs() {
  print_columns("p = 1 beside HiGHS: long only", "Rows × assets");
  for (const Market& market : {twenty_stocks(), simulated(2520, kAssets)}) {
    const models::Portfolio portfolio(market.returns);
    for (const bool dual : {false, true}) {
      compare(market.name, portfolio, {.p = 1}, dual ? "HiGHS, given the dual" : "HiGHS",
              solve_with_highs(portfolio.assets().scenarios, dual));
    }
  }
}

}  // namespace lprisk::bench
