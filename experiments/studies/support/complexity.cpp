#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include <lprisk/experiments/studies/support/complexity.hpp>
#include <lprisk/experiments/studies/support/even_schedule.hpp>
#include <lprisk/experiments/studies/support/search.hpp>
#include <lprisk/solver/paper.hpp>

namespace lprisk::experiments {
namespace {

// The step rule gives x the same step as y, whose range is at least 2 wide. With a large L and a
// small D a spike carries x across X, so three decades of calls are affordable.
constexpr double kL = 1000;
constexpr double kD = 0.1;
// The chance of a spike at the largest eps: small enough for the asymptotic slope to show.
constexpr double kFirstAlpha = 0.02;

Row point_of(const Row& labels, const HardPair& pair) {
  return labels.with({{"p", pair.risk.p}, {"zstar", pair.z_star}, {"eps", pair.eps}});
}

Row series(const Row& point, std::string_view name, const Measurement& calls) {
  return point.with({{"series", name}}).with(calls.fields("calls"));
}

detail::Saddle saddle_of(const HardPair& pair, const Oracle& oracle) {
  return {oracle, pair.domain, theory::Lifting(pair.risk)};
}

// A search makes about as many runs as five full probes, at 15 ns a call.
double search_cost(double calls, int runs) { return 0.05 + 10 * runs * calls * 15e-9; }

}  // namespace

std::string_view to_string(Regime regime) {
  return std::array{"zero", "large", "fixed"}[static_cast<std::size_t>(regime)];
}

double rounded(double value, int digits) {
  return std::stod(fmt::format("{:.{}g}", value, digits));
}

double first_eps(double p, double s_over_eps) {
  const double level = std::pow(4 + 2 * s_over_eps, p - 1);
  return std::pow(std::sqrt(kFirstAlpha) * kL * kD / (4 * p * level), 1 / p);
}

HardPair paper_pair(double p, double eps, double z_star) {
  return spike_pair({eps, z_star, p, kL, kD});
}

std::vector<HardPair> ladder(Regime regime, double p, const Settings& settings) {
  constexpr double kFar = 100;
  const auto at = [&](int k) {
    if (regime == Regime::fixed) return coin_pair(p, rounded(0.1 * std::pow(10, -k / 4.0), 3));
    if (regime == Regime::zero) {
      return paper_pair(p, rounded(first_eps(p, 0) * std::pow(10, -k / (4 * p)), 3), 0);
    }
    const double eps = first_eps(p, kFar);
    return paper_pair(p, rounded(eps * std::pow(10, -k / (4 * p - 2)), 3),
                      rounded(theory::Lifting({p, 1}).optimal_z(kFar * eps), 2));
  };
  const int points = regime == Regime::zero ? settings.size(3, 7, 9) : settings.size(2, 5, 6);
  std::vector<HardPair> pairs;
  pairs.reserve(static_cast<std::size_t>(points));
  for (int k = 0; k < points; ++k) pairs.push_back(at(k));
  return pairs;
}

Cell bounds_cell(const std::string& study, const Row& labels, const HardPair& pair, int runs) {
  const Row point = point_of(labels, pair);
  const double likely = pair.z_star < 100 * pair.eps ? 120 : 600 * pair.risk.p;
  return {study + ' ' + point.label(), search_cost(likely * pair.minimax_calls, runs),
          [=](std::uint64_t cell_seed) {
            const auto method = [&](const Oracle& oracle, double budget, std::uint64_t seed) {
              return solve_evenly(saddle_of(pair, oracle),
                                  {{pair.constants}, pair.eps, Variant::plain, budget, seed});
            };
            return Frame{series(point, "lower", {pair.lower_calls}),
                         series(point, "minimax", {pair.minimax_calls}),
                         series(point, "measured", least_calls(pair, method, runs, cell_seed)),
                         series(point, "upper", {theorem_calls(pair)})};
          }};
}

Cell scaled_cell(const std::string& study, const Row& labels, const HardPair& pair, int runs) {
  const Row point = point_of(labels, pair);
  return {study + " scaled " + point.label(), search_cost(300 * pair.minimax_calls, runs),
          [=](std::uint64_t cell_seed) {
            const double full = theorem_calls(pair);
            const auto method = [&](const Oracle& oracle, double budget, std::uint64_t seed) {
              const Options options{.budget_scale = budget / full, .seed = seed};
              detail::Monitor monitor(options);
              Result result = solve_by_theorem(
                  saddle_of(pair, oracle), {{pair.constants}, pair.eps, std::uint64_t{1} << 62U},
                  options, monitor);
              result.calls = monitor.calls;
              return result;
            };
            return Frame{series(point, "scaled", least_calls(pair, method, runs, cell_seed))};
          }};
}

std::vector<Cell> curve_cells(Regime regime, double p, const Settings& settings) {
  const int runs = regime == Regime::zero ? settings.size(16, 64, 256) : settings.size(8, 24, 128);
  std::vector<Cell> cells;
  for (const HardPair& pair : ladder(regime, p, settings)) {
    cells.push_back(bounds_cell("complexity-eps", {{"regime", to_string(regime)}}, pair, runs));
  }
  return cells;
}

Claim ordering_claim(const Frame& table) {
  const Frame points = distinct(table, {"p", "zstar", "eps"});
  const auto ordered = [&](const Row& point) {
    const Frame rows = select(table, point);
    const auto calls = [&](const char* name) {
      return select(rows, {{"series", name}}).at(0).number("calls");
    };
    return calls("lower") <= calls("minimax") &&
           std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
             const double value = row.number("calls");
             return row.text("series") == "lower" ||
                    (calls("minimax") <= value && value <= calls("upper"));
           });
  };
  return claim_all("lower <= minimax <= measured <= upper",
                   static_cast<std::size_t>(std::count_if(points.begin(), points.end(), ordered)),
                   points.size());
}

}  // namespace lprisk::experiments
