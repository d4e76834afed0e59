#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/experiments/studies/support/even_schedule.hpp>
#include <lprisk/experiments/studies/support/market_variants.hpp>
#include <lprisk/experiments/studies/support/solved_table.hpp>
#include <lprisk/solver/sampling/table_oracle.hpp>

namespace lprisk::experiments::market_variants {
namespace {

constexpr std::array kTails{"light", "heavy"};
constexpr std::uint64_t kCalls = 250'000;
constexpr int kRunsPerCell = 16;
constexpr double kEpsShare = 0.1;  // eps, as a share of the error at the start.

struct Entrant {
  const char* name;
  Method method;
  Variant variant;
};
constexpr std::array kEntrants{Entrant{"plain", Method::paper, Variant::plain},
                               Entrant{"subgaussian", Method::paper, Variant::subgaussian},
                               Entrant{"rda", Method::paper, Variant::rda},
                               Entrant{"bisection", Method::bisection, Variant::plain},
                               Entrant{"bisection rda", Method::bisection, Variant::rda}};

// Three independent assets. Their shocks have mean 0 and variance 1, and are uniform, or Pareto
// losses of index 4.5, which just have the fourth moment that Assumption 1 asks for.
SolvedTable market(std::string_view tails) {
  constexpr double index = 4.5;
  const double pareto_mean = index / (index - 1);
  const double pareto_sd = pareto_mean / std::sqrt(index * (index - 2));
  Engine engine(1);
  models::Data returns{{"A", "B", "C"}, {}};
  for (int row = 0; row < 20'000; ++row) {
    for (const double volatility : {1.0, 2.0, 4.0}) {
      const double u = (static_cast<double>(engine() >> 12U) + 0.5) * 0x1p-52;
      const double shock = tails == "light" ? std::sqrt(12.0) * (u - 0.5)
                                            : (pareto_mean - std::pow(u, -1 / index)) / pareto_sd;
      returns.values.push_back(volatility * (0.1 + shock));
    }
  }
  return {models::portfolio(std::move(returns)), Risk{}};
}

Frame errors(const char* tails, const Entrant& entrant, std::uint64_t seed) {
  const SolvedTable problem = market(tails);
  const detail::TableOracle oracle(problem.table());
  const detail::Saddle saddle{oracle, problem.domain(), theory::Lifting(problem.risk())};
  EvenBudget budget{.scaled = detail::derive_constants(problem.table(), problem.domain(), 2),
                    .eps = kEpsShare * problem.start_error(),
                    .variant = entrant.variant,
                    .calls = kCalls};
  Options options{.method = Method::bisection, .variant = entrant.variant, .max_calls = kCalls};
  Frame rows;
  for (std::uint64_t run = 0; run < kRunsPerCell; ++run) {
    options.seed = budget.seed = derive_seed(seed, run);
    const Result result = entrant.method == Method::paper
                              ? solve_evenly(saddle, budget)
                              : solve(problem.table(), problem.domain(), problem.risk(), options);
    rows.push_back({{"measure", "gap"},
                    {"tails", tails},
                    {"series", entrant.name},
                    {"value", problem.gap(result.x)},
                    {"calls", static_cast<double>(result.calls.total())}});
  }
  return rows;
}

// With the calls for psi-hat, which selecting the answer takes.
Frame budgets(const char* tails) {
  const SolvedTable problem = market(tails);
  const auto [constants, unit] = detail::derive_constants(problem.table(), problem.domain(), 2);
  Frame rows;
  for (const Entrant& entrant : kEntrants) {
    for (int k = 2; k <= 16 && entrant.method == Method::paper; ++k) {
      const double alpha = std::pow(10, -k / 2.0);
      const theory::Schedule theorem(constants, problem.risk(),
                                     {.eps = kEpsShare * problem.start_error() / unit,
                                      .alpha = alpha,
                                      .alpha0 = alpha / 2,
                                      .variant = entrant.variant,
                                      .z_star = problem.optimum().z / unit});
      const double z = theorem.z_min();
      const Row key{
          {"measure", "budget"}, {"tails", tails}, {"series", entrant.name}, {"alpha", alpha}};
      rows.push_back(
          key.with(Measurement{theorem.calls(z) + theorem.selection_calls(z)}.fields("value")));
    }
  }
  return rows;
}

void add_claims(const Frame& table, const char* tails, std::vector<Claim>& claims) {
  const auto curve = [&](const char* measure, const char* series) {
    return select(table, {{"measure", measure}, {"tails", tails}, {"series", series}});
  };
  const auto gap = [&](const char* series) {
    return Measurement::read(curve("gap", series).back(), "value");
  };
  const std::string level = fmt::format("{} market, {:g}% quantile: ", tails,
                                        100 * (1 - curve("gap", "plain").back().number("alpha")));
  for (const auto& [variant, plain] : {std::pair{"subgaussian", "plain"}, std::pair{"rda", "plain"},
                                       std::pair{"bisection rda", "bisection"}}) {
    claims.push_back(Claim::finding(fmt::format("{}{} over {}", level, variant, plain),
                                    ratio(gap(variant), gap(plain))));
  }

  // Over the last decade of alpha, which is two rows.
  const auto exponent = [&](const char* series) {
    const std::vector<double> calls = numbers(curve("budget", series), "value");
    return Measurement{std::log10(calls.back() / calls.at(calls.size() - 3))};
  };
  const std::string name =
      fmt::format("{} market, formula: exponent of 1 / alpha in Theorem ", tails);
  claims.push_back(Claim::of_numbers(name + "1", check_near(exponent("plain"), 2, 0.01)));
  claims.push_back(Claim::of_numbers(name + "3", check_between(exponent("subgaussian"), 0, 0.2)));
  claims.push_back(Claim::of_numbers(name + "4", check_between(exponent("rda"), 0, 0.2)));
}

}  // namespace

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  for (const char* tails : kTails) {
    all.push_back({fmt::format("confidence budgets {}", tails), 0.1,
                   [=](std::uint64_t) { return budgets(tails); }});
    for (const Entrant& entrant : kEntrants) {
      for (int part = 0; part < settings.size(1, 6, 250); ++part) {
        all.push_back({fmt::format("confidence {} {} part={}", tails, entrant.name, part), 0.25,
                       [=](std::uint64_t seed) { return errors(tails, entrant, seed); }});
      }
    }
  }
  return all;
}

// A quantile is given only if at least four runs lie beyond it.
Frame tabulate(const Frame& rows) {
  Frame table;
  for (const Row& key :
       distinct(select(rows, {{"measure", "gap"}}), {"measure", "tails", "series"})) {
    const Frame runs = select(rows, key);
    const double calls = summarise(numbers(runs, "calls")).mean;
    for (const double alpha : {0.5, 0.25, 0.1, 0.05, 0.02, 0.01, 0.003, 0.001}) {
      if (alpha * static_cast<double>(runs.size()) < 4) break;
      table.push_back(key.with({{"alpha", alpha}, {"calls", calls}})
                          .with(quantile(numbers(runs, "value"), 1 - alpha).fields("value")));
    }
  }
  const Frame formulas = select(rows, {{"measure", "budget"}});
  table.insert(table.end(), formulas.begin(), formulas.end());
  return table;
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all;
  for (const char* tails : kTails) add_claims(table, tails, all);
  return all;
}

}  // namespace lprisk::experiments::market_variants
