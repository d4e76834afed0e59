// The sections of lprisk-bench, and what they share. Each prints Markdown to standard output.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <lprisk/apps/models/examples.hpp>
#include <lprisk/apps/models/portfolio.hpp>

namespace lprisk::bench {

void compare_on_small_tables();
void compare_on_large_tables();
void compare_on_other_mandates();
void compare_on_rebalancing();
void compare_on_linear_programs();
void compare_on_fits();
void measure_bandwidth();
void measure_scaling();
void measure_hard_cases();
void measure_frontier();
void measure_call_cost();
void measure_sampling_gap();
void measure_halving();

struct Market {
  std::string name;
  models::Data returns;
};

/// The path of that file in the folder LPRISK_DATA, if it is there.
[[nodiscard]] std::optional<std::string> real_file(const std::string& name);

[[nodiscard]] Market simulated(std::size_t rows, std::size_t assets);
/// sp500-prices.csv from the folder LPRISK_DATA, or else a simulated market of its size.
[[nodiscard]] Market twenty_stocks();

[[nodiscard]] double median(std::vector<double> values);
/// Calls `run`, which returns its own time, up to 51 times or until `budget` seconds have passed.
[[nodiscard]] double median_seconds(const std::function<double()>& run, double budget = 1);
[[nodiscard]] double seconds_of(const std::function<void()>& work);
/// Unlike the clock, it leaves out the time given to other programs.
[[nodiscard]] double processor_seconds_of(const std::function<void()>& work);
/// Throws std::runtime_error unless the result is optimal.
Result solve_to_optimality(const models::Problem& problem, const Risk& risk = {}, int threads = 1);
/// The median of the exact method's own times, at p = 2 and c = 1.
[[nodiscard]] double solve_seconds(const models::Problem& problem, int threads = 1);

void print_heading(const std::string& title, const std::vector<std::string>& columns);
void print_row(const std::vector<std::string>& cells);
[[nodiscard]] std::string duration(double seconds);
[[nodiscard]] std::string figure(double value);

}  // namespace lprisk::bench
