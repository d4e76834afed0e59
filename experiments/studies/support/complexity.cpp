#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/experiments/studies/support/complexity.hpp>
#include <lprisk/experiments/studies/support/even_schedule.hpp>
#include <lprisk/experiments/studies/support/search.hpp>

namespace lprisk::experiments {
namespace {

// The step rule gives x the same step as y, whose range is at least 2 wide. With a large L and a
// small D a spike carries x across X, so nearly three decades of calls are affordable.
constexpr double kL = 1000;
constexpr double kD = 0.1;
// The chance of a spike at the largest eps: small enough for the asymptotic slope to show.
constexpr double kFirstAlpha = 0.03;
// z* / eps at the largest eps, in the regime `large`.
constexpr double kFar = 200;

Row series(const Row& point, std::string_view name, const Measurement& calls) {
  return point.with({{"series", name}}).with(calls.fields("calls"));
}

// Cheap points get more seeds. So do those at z* = 0, on which the main claim rests.
int seeds_for(const HardPair& pair, const Settings& settings) {
  const double least = settings.size(16, pair.z_star == 0 ? 32 : 16, 128);
  const double most = settings.size(16, 256, 1024);
  return static_cast<int>(
      std::clamp(1e6 * settings.size(1, 8, 200) / pair.likely_calls, least, most));
}

// A search makes about six times the calls that it finds, for each seed, at 20 ns a call. Beyond
// p = 3 it finds far more than the likely calls.
double search_seconds(const HardPair& pair, int seeds) {
  const double calls = pair.likely_calls * std::pow(10, std::max(0.0, pair.risk.p - 3));
  return seeds * (1e-3 + 6 * calls * 20e-9);
}

std::vector<HardPair> ladder(Regime regime, double p, const Settings& settings) {
  const auto at = [&](int k) {
    if (regime == Regime::zero) {
      return paper_pair(
          p, rounded(eps_for(p, 0, kFirstAlpha) * std::pow(10, -0.45 * k / (2 * p)), 3), 0);
    }
    const double first = regime == Regime::fixed ? 0.05 : eps_for(p, kFar, kFirstAlpha);
    const double eps = rounded(first * std::pow(10, -k / 4.0), 3);
    return regime == Regime::fixed ? coin_pair(p, eps)
                                   : paper_pair(p, eps, rounded(kFar * first, 2));
  };
  const int points = regime == Regime::zero ? settings.size(3, 7, 9) : settings.size(3, 5, 7);
  std::vector<HardPair> pairs;
  pairs.reserve(static_cast<std::size_t>(points));
  for (int k = 0; k < points; ++k) pairs.push_back(at(k));
  return pairs;
}

}  // namespace

std::string_view to_string(Regime regime) {
  return std::array{"zero", "large", "fixed"}[static_cast<std::size_t>(regime)];
}

std::string curve_name(Regime regime, double p) {
  constexpr std::array kNames{"z* = 0", "z* >> eps", "coin"};
  return fmt::format("{}, p = {}: ", kNames[static_cast<std::size_t>(regime)], p);
}

double rounded(double value, int digits) {
  return std::stod(fmt::format("{:.{}g}", value, digits));
}

HardPair paper_pair(double p, double eps, double z_star) {
  return spike_pair({eps, z_star, p, kL, kD});
}

// Theorem 8's formula for 1 / (2 alpha), solved for eps.
double eps_for(double p, double z_over_eps, double alpha) {
  const double level = 4 + 2 * z_over_eps / theory::Lifting({p, 1}).optimal_z(1);
  return std::pow(std::sqrt(alpha) * kL * kD / (4 * p * std::pow(level, p - 1)), 1 / p);
}

Cell bounds_cell(const std::string& study, const Row& labels, const HardPair& pair,
                 const Settings& settings) {
  const Row point = labels.with({{"p", pair.risk.p}, {"zstar", pair.z_star}, {"eps", pair.eps}});
  const int seeds = seeds_for(pair, settings);
  return {study + ' ' + point.label(), search_seconds(pair, seeds), [=](std::uint64_t cell_seed) {
            const auto method = [&](const Oracle& oracle, double budget, std::uint64_t seed) {
              return solve_evenly({oracle, pair.domain, theory::Lifting(pair.risk)},
                                  {{pair.constants}, pair.eps, Variant::plain, budget, seed});
            };
            const Measurement calls = least_calls(pair, method, seeds, cell_seed);
            return Frame{series(point, "lower", {pair.lower_calls}),
                         series(point, "minimax", {pair.minimax_calls}),
                         series(point.with({{"seeds", 1.0 * seeds}}), "measured", calls),
                         series(point, "upper", {theorem_calls(pair)})};
          }};
}

void add_curve(Regime regime, double p, const Settings& settings, std::vector<Cell>& cells) {
  for (const HardPair& pair : ladder(regime, p, settings)) {
    cells.push_back(bounds_cell("complexity-eps", {{"regime", to_string(regime)}}, pair, settings));
  }
}

Claim ordering_claim(const Frame& table) {
  const Frame points = distinct(table, {"p", "zstar", "eps"});
  const auto ordered = [&](const Row& point) {
    const Frame rows = select(table, point);
    const auto calls = [&](const char* name) {
      return select(rows, {{"series", name}}).at(0).number("calls");
    };
    return calls("lower") <= calls("minimax") && calls("minimax") <= calls("measured") &&
           calls("measured") <= calls("upper");
  };
  const auto good = std::count_if(points.begin(), points.end(), ordered);
  return Claim::of_method("lower <= minimax <= measured <= upper",
                          check_all(static_cast<std::size_t>(good), points.size()));
}

Check check_exponent(const Measurement& exponent, double points, double predicted,
                     double tolerance) {
  if (points < kPointsToJudge) return {fmt::format("{:g}", predicted), describe(exponent)};
  return check_near(exponent, predicted, tolerance);
}

}  // namespace lprisk::experiments
