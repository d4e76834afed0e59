// Oracle calls against z*: the factor max(z*, eps)^(2-2p) of Theorems 6 and 8.
#include <cmath>

#include <fmt/core.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/complexity.hpp>

namespace lprisk::experiments {
namespace {

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  for (const auto& [p, last] : {std::pair{1.5, 5}, {2.0, 3}, {3.0, 2}}) {
    const double eps = rounded(first_eps(p, std::pow(10, last / 2.0)), 2);
    for (int k = settings.size(last - 1, -3, -3); k <= last; ++k) {
      const HardPair pair = paper_pair(p, eps, rounded(eps * std::pow(10, k / 2.0), 2));
      all.push_back(bounds_cell("complexity-zstar", {}, pair, settings.size(8, 16, 128)));
    }
  }
  return all;
}

}  // namespace

Study complexity_zstar() {
  return {.name = "complexity-zstar",
          .title = "Oracle calls against z*",
          .caption = "The paper's hard family at a fixed eps.",
          .keys = {"p", "zstar", "eps", "series"},
          .value = "calls",
          .cells = cells,
          .claims = [](const Frame& table) { return std::vector{ordering_claim(table)}; }};
}

}  // namespace lprisk::experiments
