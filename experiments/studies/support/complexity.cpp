#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/experiments/studies/support/complexity.hpp>
#include <lprisk/experiments/studies/support/contenders.hpp>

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
// On the tilted pair y has to travel as well, so x and F get like scales, and the step is longer.
constexpr double kTiltedL = 50;
constexpr double kTiltedD = 1;
constexpr double kTiltedStepFactor = 4;

Row series(const Row& point, std::string_view name, const Measurement& calls) {
  return point.with({{"series", name}}).with(calls.fields("calls"));
}

// Beyond p = 3 a search finds far more than the likely calls.
double cost_in_calls(const HardPair& pair) {
  return pair.likely_calls * std::pow(10, std::max(0.0, pair.risk.p - 3));
}

// Cheap points get more seeds. So do those at z* = 0, where the slope is held to 2p.
int seeds_for(const HardPair& pair, const Settings& settings) {
  const double calls = cost_in_calls(pair);
  const double least = settings.size(16, pair.z_star == 0 ? 32 : 16, 128);
  const double most = settings.size(16, 256, 1024);
  return static_cast<int>(std::clamp(1e6 * settings.size(1, 8, 200) / calls, least, most));
}

// A search makes about six times the calls that it finds, for each seed, at 20 ns a call.
double search_seconds(double calls, int seeds) { return seeds * (1e-3 + 6 * calls * 20e-9); }

Row point_of(const Row& labels, const HardPair& pair) {
  return labels.with({{"p", pair.risk.p}, {"zstar", pair.z_star}, {"eps", pair.eps}});
}

EvenBudget plan_for(const Row& point, const HardPair& pair) {
  return {.scaled = {pair.constants},
          .eps = pair.eps,
          .step_factor = point.text("regime") == to_string(Regime::tilted) ? kTiltedStepFactor : 1};
}

}  // namespace

std::string_view to_string(Regime regime) {
  return std::array{"zero", "large", "fixed", "tilted"}[static_cast<std::size_t>(regime)];
}

std::string curve_name(Regime regime, double p) {
  constexpr std::array kNames{"z* = 0", "z* >> eps", "fixed constants", "tilted"};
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
  const Row point = point_of(labels, pair);
  const int seeds = seeds_for(pair, settings);
  return {study + ' ' + point.label(), search_seconds(cost_in_calls(pair), seeds),
          [=](std::uint64_t seed) {
            const Measurement calls = least_calls({pair.members, pair.eps, seeds},
                                                  algorithm_2(plan_for(point, pair)), seed);
            return Frame{series(point, "lower", {pair.lower_calls}),
                         series(point, "minimax", {pair.minimax_calls}),
                         series(point.with({{"seeds", 1.0 * seeds}}), "measured", calls),
                         series(point, "upper", {theorem_calls(pair)})};
          }};
}

std::vector<HardPair> ladder(Regime regime, double p, int points) {
  const auto at = [&](int k) {
    const double riskless = eps_for(p, 0, kFirstAlpha) * std::pow(10, -0.45 * k / (2 * p));
    if (regime == Regime::zero) return paper_pair(p, rounded(riskless, 3), 0);
    if (regime == Regime::tilted) {
      const double scale = std::pow(kTiltedL * kTiltedD / (kL * kD), 1 / p);
      return tilted_pair({rounded(scale * riskless / 2, 3), 0, p, kTiltedL, kTiltedD});
    }
    const double first = regime == Regime::fixed ? 0.05 : eps_for(p, kFar, kFirstAlpha);
    const double eps = rounded(first * std::pow(10, -k / 4.0), 3);
    return regime == Regime::fixed ? coin_pair(p, eps)
                                   : paper_pair(p, eps, rounded(kFar * first, 2));
  };
  std::vector<HardPair> pairs;
  pairs.reserve(static_cast<std::size_t>(points));
  for (int k = 0; k < points; ++k) pairs.push_back(at(k));
  return pairs;
}

Cell rival_cell(Regime regime, const HardPair& pair, const std::string& name,
                const Settings& settings) {
  const Row point = point_of({{"regime", to_string(regime)}, {"series", name}}, pair);
  // A control that misses runs to the cap, which is dear, and needs few seeds to show it.
  const bool misses = regime == Regime::tilted && name != "adaptive";
  const int seeds = std::min(seeds_for(pair, settings), settings.size(8, misses ? 16 : 64, 256));
  const EvenBudget plan = plan_for(point, pair);
  const Contender method = name == "adaptive"          ? adaptive()
                           : name == "theorem lengths" ? theorem_lengths(plan)
                                                       : control(name, plan, pair.risk);
  const double cap = rounded((misses ? settings.size(10, 40, 40) : 100) * pair.likely_calls, 1);
  const Goal goal{pair.members, pair.eps, seeds, cap};
  return {"complexity-eps " + point.label(), search_seconds(pair.likely_calls, seeds) / 4,
          [=](std::uint64_t seed) {
            return Frame{series(point.with({{"seeds", 1.0 * seeds}}), name,
                                least_calls(goal, method, seed))};
          }};
}

void add_curve(Regime regime, const std::vector<HardPair>& pairs, const Settings& settings,
               std::vector<Cell>& cells) {
  for (const HardPair& pair : pairs) {
    cells.push_back(bounds_cell("complexity-eps", {{"regime", to_string(regime)}}, pair, settings));
  }
}

int usual_points(Regime regime, double p, const Settings& settings) {
  if (regime == Regime::fixed && p != 2) return settings.size(0, 0, 7);
  if (regime == Regime::tilted) return settings.size(1, 5, 7);
  return regime == Regime::zero ? settings.size(3, 7, 9) : settings.size(3, 5, 7);
}

}  // namespace lprisk::experiments
