// The exponent k of calls ~ eps^-k against p: 2p at z* = 0, and 2 at a fixed z* > 0.
#include <fmt/core.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/complexity.hpp>

namespace lprisk::experiments {
namespace {

constexpr std::array kOrders{1.25, 1.5, 2.0, 2.5, 3.0, 4.0};

// The curves at p = 1.5, 2 and 3 are those of complexity-eps, and are run once for both studies.
std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  for (const Regime regime : kRegimes) {
    for (const double p : kOrders) {
      const std::vector<Cell> curve = curve_cells(regime, p, settings);
      all.insert(all.end(), curve.begin(), curve.end());
    }
  }
  return all;
}

Frame tabulate(const Frame& points) {
  Frame table;
  for (const Row& curve : distinct(points, {"regime", "p", "series"})) {
    const Frame rows = select(points, curve);
    table.push_back(curve.with(decay_exponent(rows, "eps").fields("exponent"))
                        .with({{"points", static_cast<double>(rows.size())}}));
  }
  return table;
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all;
  for (const Row& row : select(table, {{"regime", "zero"}, {"series", "measured"}})) {
    const double p = row.number("p");
    all.push_back(finding(fmt::format("z* = 0, p = {}: measured exponent", p),
                          Measurement::read(row, "exponent"), fmt::format("{}", 2 * p)));
  }
  return all;
}

}  // namespace

Study exponent_p() {
  return {.name = "exponent-p",
          .title = "The exponent of 1/eps against p",
          .caption = "Least-squares slopes of log calls against log(1/eps).",
          .keys = {"regime", "p", "series"},
          .value = "exponent",
          .details = {"points"},
          .cells = cells,
          .tabulate = tabulate,
          .claims = claims};
}

}  // namespace lprisk::experiments
