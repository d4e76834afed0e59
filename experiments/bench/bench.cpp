#include "bench.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <stdexcept>

#include <fmt/format.h>

#include <lprisk/apps/reader/reader.hpp>

namespace lprisk::bench {

Market simulated(std::size_t rows, std::size_t assets) {
  return {fmt::format("{} × {}", rows, assets),
          models::simulated_market({.rows = rows, .assets = assets})};
}

std::optional<std::string> real_file(const std::string& name) {
  const char* folder = std::getenv("LPRISK_DATA");
  if (folder == nullptr) return std::nullopt;
  const std::filesystem::path path = std::filesystem::path(folder) / name;
  return std::filesystem::exists(path) ? std::optional(path.string()) : std::nullopt;
}

Market twenty_stocks() {
  const auto path = real_file("sp500-prices.csv");
  if (!path) return simulated(8312, 20);
  reader::Returns file = reader::read_returns({*path});
  return {fmt::format("{} × {}, real", file.rows, file.names.size()),
          {std::move(file.names), std::move(file.values)}};
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

double seconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double processor_seconds_of(const std::function<void()>& work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

double median_seconds(const std::function<double()>& run, double budget) {
  std::vector<double> times;
  while (times.size() < 51 && budget > 0) budget -= seconds_of([&] { times.push_back(run()); });
  return median(times);
}

Result solve_to_optimality(const models::Problem& problem, const Risk& risk, int threads) {
  Result result = problem.solve(risk, {.threads = threads});
  if (result.status != Status::optimal) throw std::runtime_error("not optimal: " + result.message);
  return result;
}

double solve_seconds(const models::Problem& problem, int threads) {
  return median_seconds([&] { return solve_to_optimality(problem, {}, threads).seconds; }, 2);
}

void print_heading(const std::string& title, const std::vector<std::string>& columns) {
  fmt::print("\n### {}\n\n", title);
  print_row(columns);
  print_row(std::vector<std::string>(columns.size(), "---"));
}

void print_row(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) fmt::print("| {} ", cell);
  fmt::print("|\n");
  std::fflush(stdout);
}

std::string figure(double value) {
  return value >= 100 ? fmt::format("{:.0f}", value) : fmt::format("{:.3g}", value);
}

std::string duration(double seconds) {
  return seconds >= 1 ? figure(seconds) + " s" : figure(1e3 * seconds) + " ms";
}

}  // namespace lprisk::bench
