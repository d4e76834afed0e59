// The exact method on its own: bandwidth, growth with the rows, hard cases, and warm starts.
#include <cmath>
#include <cstring>
#include <fstream>

#include <fmt/format.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <lprisk/apps/models/fit.hpp>
#include <lprisk/solver/kernels/table_passes.hpp>

#include "bench.hpp"

namespace lprisk::bench {
namespace {

/// The C library's memchr, looking for a byte that is not there, is a tuned read and nothing else.
double read_seconds(const std::vector<char>& bytes, int threads) {
  const std::size_t share = bytes.size() / static_cast<std::size_t>(threads);
  int found = 0;
  const double seconds = seconds_of([&] {
#pragma omp parallel for num_threads(threads) reduction(+ : found)
    for (int part = 0; part < threads; ++part) {
      found += std::memchr(&bytes[static_cast<std::size_t>(part) * share], 0, share) != nullptr;
    }
  });
  if (found > 0) throw std::logic_error("the read stopped early");
  return seconds;
}

#ifdef __GLIBC__
/// A field of /proc/self/status, in bytes.
double resident(std::string_view field) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return 1024 * std::stod(line.substr(field.size()));
  }
  throw std::runtime_error("cannot read the memory in use from /proc/self/status");
}

/// The table, plus the most that a solve adds to the resident set.
double peak_bytes(const models::Problem& problem, const std::function<void()>& solve) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // Resets the high-water mark.
  const double before = resident("VmRSS:");
  solve();
  return static_cast<double>(problem.scenarios.entries().size_bytes()) + resident("VmHWM:") -
         before;
}
#else
/// Memory is measured only on Linux, and elsewhere shows as nan.
double peak_bytes(const models::Problem& /*problem*/, const std::function<void()>& solve) {
  solve();
  return std::nan("");
}
#endif

}  // namespace

void measure_bandwidth() {
  print_heading("One pass over 1000000 × 100",
                {"Threads", "Plain read", "Value and gradient", "Share of the plain read",
                 "Read ÷ one thread", "Pass ÷ one thread"});
  const models::Problem problem = models::portfolio(simulated(1'000'000, 100).returns);
  const ConstVector entries = problem.scenarios.entries();
  const std::vector<char> bytes(entries.size_bytes(), 1);
  const std::vector<double> x = problem.domain->centre();
  const double gigabytes = 1e-9 * static_cast<double>(bytes.size());
  double first_read = 0, first_pass = 0;
  for (const int threads : {1, 2}) {
    const double read = gigabytes / median_seconds([&] { return read_seconds(bytes, threads); });
    const double pass =
        gigabytes / median_seconds([&] {
          return seconds_of([&] {
            (void)detail::measure_excess({entries, x.size(), threads}, {}, x, 0, 0, 2);
          });
        });
    if (threads == 1) first_read = read, first_pass = pass;
    print_row({std::to_string(threads), figure(read) + " GB/s", figure(pass) + " GB/s",
               figure(pass / read), figure(read / first_read), figure(pass / first_pass)});
  }
}

void measure_scaling() {
  print_heading("Ten times the rows", {"Rows × assets", "One thread", "Growth", "Memory", "Growth",
                                       "Two threads' speed-up"});
  double last_seconds = 0, last_bytes = 0;
  for (const std::size_t rows : {1'000U, 10'000U, 100'000U, 1'000'000U}) {
    Market market = simulated(rows, 100);
    const models::Problem problem = models::portfolio(std::move(market.returns));
    const double seconds = solve_seconds(problem),
                 bytes = peak_bytes(problem, [&] { solve_to_optimality(problem); });
    const bool first = last_seconds == 0;
    print_row({market.name, duration(seconds), first ? "" : figure(seconds / last_seconds),
               figure(1e-6 * bytes) + " MB", first ? "" : figure(bytes / last_bytes),
               figure(seconds / solve_seconds(problem, 2))});
    last_seconds = seconds;
    last_bytes = bytes;
  }
}

void measure_hard_cases() {
  print_heading("Kinks, large orders and wide tables: one run each, on one thread",
                {"Problem", "p", "Passes", "Time", "Memory ÷ table"});
  const auto report = [](const std::string& name, const models::Problem& problem, double p) {
    Result result;
    double seconds = 0;
    const double bytes = peak_bytes(problem, [&] {
      seconds = processor_seconds_of([&] { result = solve_to_optimality(problem, {.p = p}); });
    });
    print_row({name, figure(p), std::to_string(result.calls.total() / problem.scenarios.rows()),
               duration(seconds),
               figure(bytes / static_cast<double>(problem.scenarios.entries().size_bytes()))});
  };
  const Market tall = simulated(2520, 500), wide = simulated(1000, 5000);
  for (const double p : {1.0, 1.5, 8.0, 100.0})
    report(tall.name, models::portfolio(tall.returns), p);
  for (const double p : {1.0, 2.0}) report(wide.name, models::portfolio(wide.returns), p);
  report(wide.name + ", short sales", models::portfolio(wide.returns, {.min_weight = -0.02}), 2);
  report("fit, squared, 20190 × 10", models::fit(models::randhie()), 2);
  report("fit, absolute, 20190 × 10",
         models::fit(models::randhie(), {.loss = Loss::Kind::absolute}), 2);
}

void measure_frontier() {
  print_heading("A frontier of 50 points", {"Rows × assets", "One solve", "Frontier",
                                            "Passes a point", "Frontier ÷ one solve"});
  for (const Market& market : {twenty_stocks(), simulated(2520, 100), simulated(2520, 500)}) {
    const models::Problem problem = models::portfolio(market.returns);
    const models::Portfolio portfolio(market.returns);
    std::vector<models::FrontierPoint> points;
    const double seconds =
        median_seconds([&] { return seconds_of([&] { points = portfolio.frontier(50, {}); }); });
    double passes = 0;
    for (const models::FrontierPoint& point : points) {
      if (point.result.status != Status::optimal) throw std::runtime_error(point.result.message);
      passes += static_cast<double>(point.result.calls.total()) /
                static_cast<double>(problem.scenarios.rows());
    }
    const double single = solve_seconds(problem);
    print_row({market.name, duration(single), duration(seconds), figure(passes / 50),
               figure(seconds / single)});
  }
}

}  // namespace lprisk::bench
