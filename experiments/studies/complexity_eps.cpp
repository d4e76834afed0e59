// Oracle calls against eps on the lower bound's problems: Theorems 5 and 8 from below, and
// Theorems 1 and 6 from above.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/calls_claims.hpp>
#include <lprisk/experiments/studies/support/complexity.hpp>
#include <lprisk/experiments/studies/support/contenders.hpp>

namespace lprisk::experiments {
namespace {

constexpr std::array kOrders{1.5, 2.0, 3.0};

void add_cells(Regime regime, double p, const Settings& settings, std::vector<Cell>& cells) {
  const std::vector<HardPair> pairs = ladder(regime, p, usual_points(regime, p, settings));
  add_curve(regime, pairs, settings, cells);
  const auto add_series = [&](const char* name, std::size_t points) {
    for (const HardPair& pair : std::span(pairs).first(std::min(points, pairs.size()))) {
      cells.push_back(rival_cell(regime, pair, name, settings));
    }
  };
  add_series("adaptive", pairs.size());
  if (regime == Regime::zero) {
    add_series("risk-neutral", pairs.size());
    add_series("theorem lengths", settings.size(2, 5, 7));
  }
  if (regime != Regime::tilted) return;
  for (const char* name : kControls) add_series(name, settings.size(1, 2, 4));
}

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  for (const Regime regime : kRegimes) {
    for (const double p : kOrders) add_cells(regime, p, settings, all);
  }
  add_cells(Regime::tilted, 2, settings, all);
  return all;
}

Frame tabulate(const Frame& rows) {
  const Frame minimax = select(rows, {{"series", "minimax"}});
  Frame table = rows;
  for (Row& row : table) {
    if (!row.has("seeds") || !row.has("calls")) continue;
    const double least = select(minimax, row.only({"regime", "p", "eps"})).at(0).number("calls");
    row = row.with({{"over_minimax", row.number("calls") / least}});
  }
  return table;
}

void add_curve_claims(const Frame& table, Regime regime, double p, std::vector<Claim>& claims) {
  const Frame curve = select(table, {{"regime", to_string(regime)}, {"p", p}});
  if (curve.empty()) return;
  const auto exponent = [&](const char* series) {
    return decay_exponent(reached(select(curve, {{"series", series}})), "eps");
  };
  const std::string name = curve_name(regime, p);
  const double rate = regime == Regime::zero ? 2 * p : 2;

  claims.push_back(
      Claim::of_numbers(name + "minimax exponent", check_rate(curve, "minimax", rate, 0.05)));
  if (regime != Regime::zero) {
    claims.push_back(Claim::finding(name + "measured exponent", exponent("measured"),
                                    regime == Regime::large ? "2 or more" : "2 in the limit"));
    return;
  }
  if (p == 2) {
    claims.back() = claims.back().supporting(
        "At z* = 0 no method can have a power below 4: the exact minimax (Theorem 5)");
  }
  claims.push_back(
      Claim::of_method(name + "measured exponent", check_rate(curve, "measured", rate, 0.1),
                       {{"risk-neutral", check_rate(curve, "risk-neutral", rate, 0.1)}}));
  claims.push_back(Claim::finding(name + "the same with the theorem's run lengths",
                                  exponent("theorem lengths"), fmt::format("{:g}", rate)));

  const Frame measured = select(curve, {{"series", "measured"}});
  if (static_cast<double>(measured.size()) < kPointsToJudge) return;
  const Measurement growth = ratio(Measurement::read(measured.back(), "calls"),
                                   Measurement::read(measured.front(), "calls"));
  const Measurement decades{std::log10(growth.value),
                            growth.log_se / std::abs(std::log(growth.value)), growth.runs};
  claims.push_back(
      Claim::of_method(name + "decades of measured calls", check_between(decades, 2.5, INFINITY)));
}

Claim over_minimax(const Frame& table, const char* series) {
  const Frame rows = select(table, {{"series", series}});
  const std::vector<double> times = numbers(reached(rows), "over_minimax");
  std::string range = fmt::format("{} missed", rows.size() - times.size());
  if (!times.empty()) {
    const auto [least, most] = std::minmax_element(times.begin(), times.end());
    range = fmt::format("{:.3g} to {:.0f}; {}", *least, *most, range);
  }
  return Claim::of_numbers(fmt::format("calls over the minimax: {}", series), {"1 or more", range});
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all{ordering_claim(table), over_minimax(table, "measured"),
                         over_minimax(table, "adaptive")};
  for (const Regime regime : kRegimes) {
    for (const double p : kOrders) add_curve_claims(table, regime, p, all);
  }
  const Frame tilted = select(table, {{"regime", "tilted"}});
  all.push_back(Claim::of_method(curve_name(Regime::tilted, 2) + "measured exponent",
                                 check_rate(tilted, "measured", 4, 0.1),
                                 cost_controls(tilted, "measured"))
                    .supporting("Algorithm 2 has the power 4 on the lower bound's problems, tilted "
                                "so that risk matters"));
  return all;
}

}  // namespace

Study complexity_eps() {
  return {
      .name = "complexity-eps",
      .title = "The lower bound, and calls against the error",
      .caption =
          "Top: the paper's hard family, and on the right a biased coin, whose constants do not "
          "move with eps. Marks are the calls that Algorithm 2 needed for a mean true error of eps "
          "on the worse of two instances. The lines are formulas: Theorem 1 or 6 at alpha = 0.1, "
          "on a scale of its own; the exact minimax; and Theorem 8 (for the coin, Pinsker's "
          "inequality). Bottom left: the slope belongs to the problem, since a method that is "
          "blind to risk has it too. Bottom middle: with a sure cost added, only a method that "
          "weighs risk and finds z reaches eps; a mark above the panel is a search that reached "
          "its cap. Bottom right: each method's calls over the fewest possible, at every point.",
      .keys = {"regime", "p", "zstar", "eps", "series"},
      .value = "calls",
      .details = {"seeds", "over_minimax"},
      .newer_columns = {"over_minimax"},
      .independent_rows = true,
      .cells = cells,
      .tabulate = tabulate,
      .claims = claims};
}

}  // namespace lprisk::experiments
