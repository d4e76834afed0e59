// The gap that the bisection method's calls buy, through the public solve().
#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/models/fit.hpp>
#include <lprisk/apps/models/newsvendor.hpp>
#include <lprisk/apps/reader/reader.hpp>
#include <lprisk/experiments/baselines/tuning.hpp>
#include <lprisk/experiments/problems/problems.hpp>

#include "bench.hpp"

namespace lprisk::bench {
namespace {

namespace baselines = experiments::baselines;
namespace problems = experiments::problems;
using problems::Problem;

/// The banknote data of the UCI repository, in which a plane almost separates the classes.
models::Problem banknotes(const std::string& path) {
  const reader::Observations file = reader::read_observations({path}, {});
  const std::size_t n = file.names.size();
  models::Data data{file.names, {}};
  data.names.push_back(file.response_name);
  for (std::size_t i = 0; i < file.rows; ++i) {
    for (std::size_t j = 0; j < n; ++j) data.values.push_back(file.values[i * n + j]);
    data.values.push_back(file.responses[i]);
  }
  return models::fit(std::move(data), {.response = n, .loss = Loss::Kind::logistic});
}

/// The median gap of the points that `method` finds with the seeds 1 to `seeds`.
double median_gap(const Problem& problem, std::uint64_t seeds,
                  const std::function<std::vector<double>(std::uint64_t seed)>& method) {
  std::vector<double> gaps;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) gaps.push_back(problem.gap(method(seed)));
  return median(gaps);
}

double bisection_gap(const Problem& problem, std::uint64_t calls, std::uint64_t seeds) {
  return median_gap(problem, seeds, [&](std::uint64_t seed) {
    return problem.solve({.max_calls = calls, .seed = seed}).x;
  });
}

void compare_gaps(const Problem& problem, const std::string& note = "") {
  constexpr std::uint64_t kCalls = 1'000'000;
  const std::uint64_t seeds = problem.table->columns() <= 100 ? 21 : 5;
  const double sampled = bisection_gap(problem, kCalls, seeds);
  const double averaged = median_gap(problem, seeds, [&](std::uint64_t seed) {
    return baselines::sample_average(*problem.table, *problem.domain, problem.risk, kCalls, seed);
  });
  // An optimum at a kink can be shared by most samples. No ratio then exists.
  const bool shared = averaged < 1e-7 * std::abs(problem.optimum);
  print_row({problem.name + note, fmt::format("{:.1e}", sampled),
             shared ? "0" : fmt::format("{:.1e}", averaged),
             shared ? "none" : fmt::format("{:.1f}", sampled / averaged)});
}

void compare_gaps(const std::string& name, models::Problem model, const Risk& risk = {}) {
  compare_gaps(
      problems::from_table(name, std::move(model.scenarios), std::move(model.domain), risk));
}

void compare_on_simulators() {
  using problems::regression;
  for (const double ratio : {1.0, 100.0, 1e4}) compare_gaps(regression({.unit_ratio = ratio}));
  compare_gaps(regression({.correlation = 0.999}));
  compare_gaps(regression({.unit_ratio = 100}, {.p = 8}), ", p = 8");
  compare_gaps(problems::from_table("regression, units 1 to 100, on a ball that binds",
                                    table_of(problems::Regression{.unit_ratio = 100}),
                                    std::make_shared<Ball>(10, 0.4)));
  compare_gaps(regression({200, 100, 0.9, Loss::Kind::squared, 4000}), ", squared, n = 200");
  compare_gaps(problems::market());
  compare_gaps(problems::market({.least_volatility = 1e-4}));
  compare_gaps(problems::from_table("the same, with short sales",
                                    table_of(problems::Market{.least_volatility = 1e-4}),
                                    std::make_shared<Budget>(20, -0.5, 1)));
}

void compare_on_models() {
  const Market stocks = twenty_stocks();
  for (const double p : {2, 3, 8, 20}) {
    compare_gaps(fmt::format("portfolio, {}, p = {}", stocks.name, p),
                 models::portfolio(stocks.returns), {.p = p});
  }
  const Market wide = simulated(2520, 100);
  compare_gaps("portfolio, " + wide.name, models::portfolio(wide.returns));
  compare_gaps("portfolio, a perfect hedge of two assets (z* = 0)",
               models::portfolio({{"A", "B"}, {1, -3, -1, 1}}));
  compare_gaps("fit, squared", models::fit(models::randhie()));
  compare_gaps("fit, absolute", models::fit(models::randhie(), {.loss = Loss::Kind::absolute}));
  if (const auto path = real_file("banknote.csv")) {
    compare_gaps("fit, logistic, c = 0.5, banknotes, real", banknotes(*path), {.c = 0.5});
  }
  compare_gaps("newsvendor", models::newsvendor(models::simulated_demand()));
}

// The baseline is tuned at the first budget. It has no z to move, so it is the one to beat here.
void compare_on_distant_z() {
  const Problem problem = problems::distant_z();
  print_heading("The gap on " + problem.name, {"Calls", "`bisection`", "Plug-in SGD, tuned"});
  baselines::Task task{*problem.oracle, *problem.domain, problem.risk, 20'000, 100};
  const baselines::Tuning tuning =
      tune(baselines::plug_in_descent, task, [&](ConstVector x) { return problem.gap(x); });
  for (const std::uint64_t calls : {20'000U, 200'000U}) {
    task.calls = calls;
    const double tuned = median_gap(problem, 5, [&](std::uint64_t seed) {
      task.seed = seed;
      return plug_in_descent(task, tuning);
    });
    print_row({fmt::format("{}", calls), fmt::format("{:.1e}", bisection_gap(problem, calls, 5)),
               fmt::format("{:.1e}", tuned)});
  }
}

}  // namespace

void measure_sampling_gap() {
  print_heading("The gap after a million calls",
                {"Problem", "`bisection`", "Sample average, solved exactly", "Ratio"});
  compare_on_simulators();
  compare_on_models();
  compare_on_distant_z();
}

}  // namespace lprisk::bench
