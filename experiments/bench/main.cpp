// lprisk-bench [SECTION...]: prints the tables of docs/performance.md.
#include <algorithm>
#include <array>
#include <thread>

#include <fmt/format.h>
#include <hwy/targets.h>

#include <lprisk/experiments/runner/machine.hpp>

#include "bench.hpp"

namespace {

using namespace lprisk::bench;

struct Section {
  std::string_view name;
  std::string_view summary;
  void (*run)();
};

constexpr std::array<Section, 13> kSections{{
    {"small", "exact beside ECOS and SLSQP, up to 100 assets", compare_on_small_tables},
    {"large", "the same, at 200 and 500 assets", compare_on_large_tables},
    {"mandates", "the same, with groups, short sales and z* = 0", compare_on_other_mandates},
    {"trades", "costs, turnover, exposures and ratios beside ECOS", compare_on_rebalancing},
    {"linear", "p = 1 beside HiGHS", compare_on_linear_programs},
    {"fits", "smooth fits beside L-BFGS", compare_on_fits},
    {"bandwidth", "a pass over a large table beside a plain read", measure_bandwidth},
    {"scaling", "time and memory as the rows grow", measure_scaling},
    {"hard", "exact on kinks, large orders and wide tables", measure_hard_cases},
    {"frontier", "a 50-point frontier beside one solve", measure_frontier},
    {"calls", "the cost of one call in bisection", measure_call_cost},
    {"gaps", "bisection's gap beside the solved sample average", measure_sampling_gap},
    {"halving", "bisection with and without the halving of its bracket", measure_halving},
}};

void print_usage(std::FILE* stream) {
  fmt::print(stream, "Usage: lprisk-bench [SECTION...]\n\nWithout a section, all of them run.\n");
  for (const Section& section : kSections) {
    fmt::print(stream, "  {:<10} {}\n", section.name, section.summary);
  }
  fmt::print(stream,
             "If LPRISK_DATA names a folder, its sp500-prices.csv is the smallest table.\n");
}

}  // namespace

int main(int argc, char** argv) try {
  std::vector<Section> chosen;
  for (const std::string_view word : std::vector<std::string_view>(argv + 1, argv + argc)) {
    if (word == "--help" || word == "-h") {
      print_usage(stdout);
      return 0;
    }
    const auto* section = std::find_if(kSections.begin(), kSections.end(),
                                       [&](const Section& each) { return each.name == word; });
    if (section == kSections.end()) {
      fmt::print(stderr, "lprisk-bench: there is no section {}\n", word);
      print_usage(stderr);
      return 2;
    }
    chosen.push_back(*section);
  }
  if (chosen.empty()) chosen.assign(kSections.begin(), kSections.end());

  fmt::print("lprisk {} on {}, {} cores, Highway target {}, compiler {}.\n", LPRISK_VERSION,
             lprisk::experiments::processor_name(), std::thread::hardware_concurrency(),
             hwy::TargetName(hwy::SupportedAndGeneratedTargets().front()), __VERSION__);
  for (const Section& section : chosen) section.run();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "lprisk-bench: %s\n", error.what());
  return 1;
}
