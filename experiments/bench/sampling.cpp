// The bisection method, through the public solve(): the cost of a call, and the gap that calls buy.
#include <cmath>

#include <boost/random/uniform_int_distribution.hpp>
#include <fmt/format.h>

#include <lprisk/apps/models/fit.hpp>
#include <lprisk/apps/models/newsvendor.hpp>
#include <lprisk/apps/reader/reader.hpp>
#include <lprisk/experiments/baselines/baselines.hpp>

#include "bench.hpp"

namespace lprisk::bench {
namespace {

using RowDraw = boost::random::uniform_int_distribution<std::size_t>;

/// Draws a row, then does one dot product and one axpy, with the widest vectors at hand.
#if defined(__x86_64__)
__attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#endif
void bare_loop(const Scenarios& table, std::uint64_t calls, const double* x, double* sum) {
  const std::size_t n = table.columns();
  Engine engine(1);
  RowDraw draw(0, table.rows() - 1);
  for (std::uint64_t call = 0; call < calls; ++call) {
    const double* row = table.row(draw(engine)).data();
    double value = 0;
#pragma omp simd reduction(+ : value)
    for (std::size_t j = 0; j < n; ++j) value += row[j] * x[j];
#pragma omp simd
    for (std::size_t j = 0; j < n; ++j) sum[j] += value * row[j];
  }
}

Result sample(const models::Problem& problem, const Risk& risk, std::uint64_t calls,
              std::uint64_t seed) {
  return problem.solve(risk, {.method = Method::bisection, .max_calls = calls, .seed = seed});
}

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

void compare_gaps(const std::string& name, const models::Problem& problem, const Risk& risk = {}) {
  constexpr std::uint64_t kCalls = 1'000'000;
  const double optimum = solve_to_optimality(problem, risk).objective;
  const auto gap = [&](ConstVector x) {
    return (evaluate(problem.scenarios, x, risk).objective - optimum) / std::abs(optimum);
  };
  std::vector<double> sampled, averaged;
  for (std::uint64_t seed = 1; seed <= 21; ++seed) {
    sampled.push_back(gap(sample(problem, risk, kCalls, seed).x));
    averaged.push_back(gap(experiments::baselines::sample_average(
        problem.scenarios, *problem.domain, risk, kCalls, seed)));
  }
  // An optimum at a kink can be shared by most samples. No ratio then exists.
  const bool shared = median(averaged) < 1e-8;
  print_row({name, fmt::format("{:.1e}", median(sampled)),
             shared ? "0" : fmt::format("{:.1e}", median(averaged)),
             shared ? "none: the sample's optimum is the true one"
                    : at_most(median(sampled) / median(averaged), 4)});
}

}  // namespace

void measure_call_cost() {
  print_heading("The cost of a call in `bisection`",
                {"Rows × assets", "Bare loop, ns", "p = 2, ns", "p = 2 ÷ bare loop",
                 "p = 2.5 ÷ p = 2", "p = 2.3 ÷ p = 2"});
  for (const Market& market : {twenty_stocks(), simulated(2520, 100), simulated(2520, 1000)}) {
    const models::Problem problem = models::portfolio(market.returns);
    const std::size_t n = problem.scenarios.columns();
    const std::uint64_t calls = n < 1000 ? 4'000'000 : 1'000'000;
    std::vector<double> x = problem.domain->centre(), sum(n);
    const double bare =
        1e9 / static_cast<double>(calls) * median_seconds([&] {
          return seconds_of([&] { bare_loop(problem.scenarios, calls, x.data(), sum.data()); });
        });
    const auto per_call = [&](double p) {
      return median_seconds([&] {
        const Result result = sample(problem, {.p = p}, calls, 1);
        return 1e9 * result.seconds / static_cast<double>(result.calls.total());
      });
    };
    const double cost = per_call(2);
    print_row({market.name, figure(bare), n == 20 ? at_most(cost, 10) : figure(cost),
               n == 20 ? figure(cost / bare) : at_most(cost / bare, 1.5),
               at_most(per_call(2.5) / cost, 1.5), at_most(per_call(2.3) / cost, 1.5)});
  }
}

void measure_sampling_gap() {
  print_heading("The relative gap after a million calls",
                {"Model", "`bisection`", "Sample average, solved exactly", "Ratio"});
  for (const Market& market : {twenty_stocks(), simulated(2520, 100)}) {
    compare_gaps("portfolio, " + market.name, models::portfolio(market.returns));
  }
  const Market stocks = twenty_stocks();
  for (const double p : {3, 8, 20}) {
    compare_gaps(fmt::format("portfolio, {}, p = {}", stocks.name, p),
                 models::portfolio(stocks.returns), {.p = p});
  }
  compare_gaps("portfolio, a perfect hedge of two assets (z* = 0)",
               models::portfolio({{"A", "B"}, {1, -3, -1, 1}}));
  models::Data visits = models::randhie();
  compare_gaps("fit, squared", models::fit(visits));
  compare_gaps("fit, absolute", models::fit(visits, {.loss = Loss::Kind::absolute}));
  for (std::size_t i = 0; i < visits.values.size(); i += visits.columns()) {
    visits.values[i] = visits.values[i] > 0 ? 1 : 0;
  }
  const models::Problem classes = models::fit(visits, {.loss = Loss::Kind::logistic});
  compare_gaps("fit, logistic (z* = 0)", classes);
  compare_gaps("fit, logistic, c = 0.25", classes, {.c = 0.25});
  if (const auto path = real_file("banknote.csv")) {
    compare_gaps("fit, logistic, c = 0.5, banknotes, real", banknotes(*path), {.c = 0.5});
  }
  compare_gaps("newsvendor", models::newsvendor(models::simulated_demand()));
}

}  // namespace lprisk::bench
