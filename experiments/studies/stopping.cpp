// The simple stopping rule (Theorem 1) beside the enhanced one (Theorem 2), on equally long runs.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/solved_table.hpp>

namespace lprisk::experiments {
namespace {

// F = x (xi + slope) on [low, high]. xi has mean -1 and semideviation 1, so h = slope x for x >= 0,
// and z* = 2 x*.
struct Bet {
  const char* name;
  double low;
  double high;
  double slope;
};
constexpr std::array kBets{Bet{"curved", 1, 2, 0.5}, Bet{"flat", -1, 1, -1e-4},
                           Bet{"riskless", 0, 1, 0.5}};
constexpr std::array kErrors{0.8, 0.56, 0.4, 0.28, 0.2, 0.14, 0.1, 0.07, 0.05};
constexpr std::array kRules{std::pair{"simple", Stop::simple},
                            std::pair{"enhanced", Stop::enhanced}};
constexpr double kStepsAtUnitEps = 64;  // For a run at z = 2. They grow like 1 / eps^2.

SolvedTable table_of(const Bet& bet) {
  const double rise = std::sqrt(1.25);  // Four times in five.
  std::vector<double> entries(5, rise - 1 + bet.slope);
  entries[0] = -4 * rise - 1 + bet.slope;
  return {{Scenarios(1, entries), std::make_unique<Box>(1, bet.low, bet.high)}, Risk{}};
}

Frame repeat(const Bet& bet, Stop stop, const Row& key, int runs, std::uint64_t seed) {
  const SolvedTable problem = table_of(bet);
  const double eps = key.number("eps");
  std::vector<double> calls;
  std::vector<double> least_z;
  double error = 0;
  for (int run = 0; run < runs; ++run) {
    const Options options{
        .stop = stop, .eps = eps, .seed = derive_seed(seed, static_cast<std::uint64_t>(run))};
    const Result result = problem.solve_scaled(options, 2, kStepsAtUnitEps / (eps * eps));
    calls.push_back(static_cast<double>(result.calls.total()));
    double& z = least_z.emplace_back(result.iterations.at(0).z.value());
    for (const Iteration& step : result.iterations) z = std::min(z, step.z.value());
    error += problem.error(result.x) / runs;
  }
  const Row shared =
      key.with({{"zstar", 2 * (bet.slope > 0 ? bet.low : bet.high)}, {"error", error}});
  return {shared.with({{"measure", "calls"}}).with(geometric_mean(calls).fields("value")),
          shared.with({{"measure", "least z"}}).with(geometric_mean(least_z).fields("value"))};
}

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  for (const Bet& bet : kBets) {
    for (const auto& rule : kRules) {
      for (const double eps : std::span(kErrors).first(settings.size(3, 7, 9))) {
        const int runs = settings.size(16, eps > 0.15 ? 16 : 5, 64);
        const Row key{{"problem", bet.name}, {"rule", rule.first}, {"eps", eps}};
        all.push_back(
            {"stopping " + key.label(), 1e-4 * runs * std::pow(eps, -4),
             [=](std::uint64_t seed) { return repeat(bet, rule.second, key, runs, seed); }});
      }
    }
  }
  return all;
}

std::vector<Claim> claims(const Frame& table) {
  const auto curve = [&](const char* problem, const char* rule, const char* measure) {
    return select(table, {{"problem", problem}, {"rule", rule}, {"measure", measure}});
  };
  const auto last = [&](const char* problem, const char* rule, const char* measure) {
    return Measurement::read(curve(problem, rule, measure).back(), "value");
  };
  const double eps = table.back().number("eps");
  const std::string at = fmt::format(", eps = {}: ", eps);

  // Where the bracket collapses, the least z falls in proportion to eps. The line is drawn halfway
  // to that, on the logarithmic scale.
  const auto stays_up = [&](const char* rule) {
    const Measurement first = Measurement::read(curve("flat", rule, "least z").front(), "value");
    return check_between(ratio(last("flat", rule, "least z"), first), std::sqrt(eps / kErrors[0]),
                         INFINITY);
  };
  std::vector<Claim> all{
      Claim::of_method(fmt::format("flat{}least z over that at eps = {}, enhanced", at, kErrors[0]),
                       stays_up("enhanced"), {{"simple rule", stays_up("simple")}})
          .supporting("The enhanced rule keeps z from falling with eps (Theorem 2)")};
  for (const char* rule : {"simple", "enhanced"}) {
    all.push_back(
        Claim::finding(fmt::format("flat{}least z over z*, {}", at, rule),
                       ratio(last("flat", rule, "least z"), {2}),
                       rule == kRules[0].first ? "eps / 4 or more" : "1/4 or more, in full"));
  }
  for (const Bet& bet : kBets) {
    all.push_back(Claim::finding(
        bet.name + at + "calls, simple over enhanced",
        ratio(last(bet.name, "simple", "calls"), last(bet.name, "enhanced", "calls"))));
  }
  double worst = 0;
  for (const Row& row : table) worst = std::max(worst, row.number("error") / row.number("eps"));
  all.push_back(Claim::finding("largest mean error over eps", {worst}, "1 or less, in full"));

  const auto steps = [](Stop stop) { return theory::Schedule({}, {}, {.stop = stop}).steps(1); };
  all.push_back(Claim::finding("a run's length, Theorem 2 over Theorem 1 (formula, unit constants)",
                               {steps(Stop::enhanced) / steps(Stop::simple)}));
  return all;
}

}  // namespace

Study stopping() {
  return {
      .name = "stopping",
      .title = "The simple and the enhanced stopping rule",
      .caption =
          "Algorithm 2 on three one-dimensional problems with p = 2 and c = 1. Run lengths follow "
          "the theorems in z, and are scaled to 64 / eps^2 steps at z = 2 for both rules, so no "
          "guarantee applies. In the middle, psi is almost flat to the left of z*. The estimated "
          "slopes then keep pointing left, and under the simple rule the bracket collapses towards "
          "eps, where each run is dear. The enhanced rule notices that the steps gain nothing. "
          "Marks are geometric means over seeds, with 95% bands.",
      .keys = {"problem", "rule", "measure", "eps"},
      .value = "value",
      .details = {"zstar", "error"},
      .cells = cells,
      .claims = claims};
}

}  // namespace lprisk::experiments
