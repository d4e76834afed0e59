// Times read_returns on a clean CSV file of prices, and measures its peak memory.
// Usage: lprisk-bench-reader [ROWS [ASSETS [DECIMALS]]]
#include <algorithm>
#include <chrono>
#include <cmath>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <random>

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <lprisk/apps/reader/reader.hpp>

namespace {

/// A date and a random walk for each asset, as a data vendor would export them.
void write_prices(const std::filesystem::path& path, int rows, int assets, int decimals) {
  std::ofstream out(path);
  out.exceptions(std::ios::failbit | std::ios::badbit);
  out << "Date";
  for (int j = 0; j < assets; ++j) out << ",A" << j;
  std::mt19937_64 random(1);
  std::normal_distribution<double> shock(0, 0.02);
  std::vector<double> log_prices(static_cast<std::size_t>(assets));
  const std::chrono::sys_days start = std::chrono::year(1000) / 1 / 1;
  for (int i = 0; i < rows; ++i) {
    const std::chrono::year_month_day date(start + std::chrono::days(i));
    out << fmt::format("\n{}-{:02}-{:02}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    for (double& log_price : log_prices) {
      log_price = 0.999 * log_price + shock(random);
      out << fmt::format(",{:.{}f}", 100 * std::exp(log_price), decimals);
    }
  }
}

double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return static_cast<double>(usage.ru_maxrss) / 1e6;
#else
  return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
#endif
}

void measure(const std::filesystem::path& path) {
  constexpr std::size_t runs = 5;
  std::vector<double> seconds;
  double table = 0;
  double peak = 0;
  for (std::size_t run = 0; run < runs; ++run) {
    const std::clock_t start = std::clock();
    const auto returns = lprisk::reader::read_returns({path.string()});
    seconds.push_back(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    table = static_cast<double>(returns.values.size() * sizeof(double)) / 1e6;
    if (run == 0) peak = peak_megabytes();
  }
  std::ranges::sort(seconds);
  const double file = static_cast<double>(std::filesystem::file_size(path)) / 1e6;
  fmt::print("file {:.0f} MB, {:.0f} MB/s of CPU time (median of {}; best {:.0f})\n", file,
             file / seconds[runs / 2], runs, file / seconds.front());
  fmt::print("table {:.0f} MB, peak {:.0f} MB, ratio {:.2f}\n", table, peak, peak / table);
}

}  // namespace

int main(int argc, char** argv) {
  std::filesystem::path path;
  int status = 0;
  try {
    const auto argument = [&](int i, int usual) { return i < argc ? std::stoi(argv[i]) : usual; };
    path = std::filesystem::temp_directory_path() / fmt::format("lprisk-bench-{}.csv", getpid());
    write_prices(path, argument(1, 200'000), argument(2, 50), argument(3, 6));
    measure(path);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "lprisk-bench-reader [ROWS [ASSETS [DECIMALS]]]: %s\n", error.what());
    status = 1;
  }
  std::error_code ignored;
  std::filesystem::remove(path, ignored);
  return status;
}
