// How often the bound on a stream's gap is wrong, and how soon it lets a run stop.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/coverage_cases.hpp>
#include <lprisk/experiments/studies/support/point_bounds.hpp>

namespace lprisk::experiments {
namespace {

constexpr double kAlpha = detail::kDefaultAlpha;
constexpr double kCommonEvent = 0.02;  // The control trusts a sample that covers only this.

struct Target {
  const char* measure;
  double eps;  // Over the semideviation.
  double calls;
};
constexpr std::array kTargets{Target{"calls to 0.01", 1e-2, 3e6},
                              Target{"calls to 0.001", 1e-3, 3e7}};

Row rate(const char* measure, int events, int runs) {
  return Row{{"measure", measure}}.with(frequency(events, runs).fields("value"));
}

Row wrong_stops(const char* measure, const problems::Problem& problem, Options options, int runs) {
  const std::uint64_t seed = options.seed;
  double stops = 0;
  int wrong = 0;
  for (int run = 0; run < runs; ++run) {
    options.seed = derive_seed(seed, static_cast<std::uint64_t>(run));
    const Result result = problem.solve(options);
    if (result.status != Status::estimated_optimal) continue;
    ++stops;
    wrong += problem.gap(result.x) > options.eps ? 1 : 0;
  }
  return rate(measure, wrong, runs).with({{"stopped", stops / runs}});
}

Frame errors(const CoverageCase& which, const Settings& settings, std::uint64_t seed) {
  const problems::Problem problem = which.make();
  const int runs = settings.size(40, 500, 2000);
  const double unit = which.unit_of(problem);
  Options options{.eps = (which.rare ? 0.1 : 0.05) * unit,
                  .max_calls = settings.size(300'000, 1'000'000, 10'000'000),
                  .seed = derive_seed(seed, 0)};
  Frame rows{wrong_stops("wrong stops", problem, options, runs)};
  if (which.rare) {
    options.rarest_event = kCommonEvent;
    rows.push_back(wrong_stops("wrong stops of the control", problem, options, runs));
  }

  const PointBounds point(problem, unit, derive_seed(seed, 1));
  const double gap = point.gap();
  const auto calls =
      static_cast<std::uint64_t>(detail::calls_to_cover(which.rare ? 1e-4 : 4e-4, kAlpha));
  int low = 0;
  int low_without_margin = 0;
  std::vector<double> slack;
  for (int run = 0; run < runs; ++run) {
    const detail::BoundOutcome outcome =
        point.bound({calls, kAlpha, {derive_seed(seed, 2), static_cast<std::uint32_t>(run)}});
    slack.push_back(outcome.bound.value().gap / gap);
    low += slack.back() < 1 ? 1 : 0;
    low_without_margin += outcome.mean < gap ? 1 : 0;
  }
  std::sort(slack.begin(), slack.end());
  rows.push_back(rate("low bounds", low, runs).with({{"over_gap", slack[slack.size() / 2]}}));
  rows.push_back(rate("low bounds of the control", low_without_margin, runs));
  return rows;
}

Frame calls_to_stop(const CoverageCase& which, const Target& target, int runs, std::uint64_t seed) {
  const problems::Problem problem = which.make();
  std::vector<double> calls;
  double stops = 0;
  for (int run = 0; run < runs; ++run) {
    const Result result =
        problem.solve({.eps = target.eps * which.unit_of(problem),
                       .max_calls = static_cast<std::uint64_t>(10 * target.calls),
                       .seed = derive_seed(seed, static_cast<std::uint64_t>(run))});
    calls.push_back(static_cast<double>(result.calls.total()));
    stops += result.status == Status::estimated_optimal ? 1 : 0;
  }
  return {Row{{"measure", target.measure},
              {"stopped", stops / runs},
              {"most", *std::max_element(calls.begin(), calls.end())}}
              .with(geometric_mean(calls).fields("value"))};
}

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  double place = 0;
  for (const CoverageCase& which : coverage_cases()) {
    if (settings.profile == Profile::small && !which.in_small) continue;
    const Row key{{"problem", which.name}, {"place", ++place}};
    const auto add = [&](const std::string& part, double cost, auto run) {
      all.push_back(
          {fmt::format("coverage {} {}", key.label(), part), cost, [=](std::uint64_t seed) {
             Frame rows = run(seed);
             for (Row& row : rows) row = row.with(key);
             return rows;
           }});
    };
    add("errors", 0.01 * settings.size(40, 500, 8000),
        [=](std::uint64_t seed) { return errors(which, settings, seed); });
    if (which.rare) continue;
    for (const Target& target :
         std::span(kTargets).first(settings.profile == Profile::small ? 1 : 2)) {
      const int runs = settings.size(3, target.eps < 1e-2 ? 3 : 10, 40);
      add(target.measure, 1e-8 * target.calls * runs,
          [=](std::uint64_t seed) { return calls_to_stop(which, target, runs, seed); });
    }
  }
  return all;
}

// The highest rate among the problems, against alpha.
Check worst(const Frame& table, const std::string& measure) {
  Measurement highest;
  for (const Row& row : select(table, {{"measure", measure}})) {
    const Measurement rate = Measurement::read(row, "value");
    if (rate.value > highest.value) highest = rate;
  }
  return check_between(highest, 0, kAlpha);
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all{
      Claim::of_method(
          "share of runs that stop above eps, on the worst problem", worst(table, "wrong stops"),
          {{"a sample too small for the rare event", worst(table, "wrong stops of the control")}})
          .supporting("On a simulator, a run stops above eps with probability at most alpha"),
      Claim::of_method("share of bounds below the gap of a fixed point, on the worst problem",
                       worst(table, "low bounds"),
                       {{"no margin for chance", worst(table, "low bounds of the control")}})};
  for (const Target& target : kTargets) {
    const std::vector<double> most = numbers(select(table, {{"measure", target.measure}}), "most");
    if (most.empty()) continue;
    all.push_back(
        Claim::finding(fmt::format("{} of the semideviation, most of any run", target.measure),
                       {*std::max_element(most.begin(), most.end())}));
  }
  return all;
}

}  // namespace

Study coverage() {
  return {
      .name = "coverage",
      .title = "The bound on a simulator's gap",
      .caption =
          "Method bisection on problems that it can only sample, and whose gaps are known exactly, "
          "at alpha = 0.1. Left: runs that stop with a gap above eps. The control is told that no "
          "event is rarer than 1 in 50. Middle: bounds that fall below the gap of a fixed, poor "
          "point. The control leaves out the margin for chance. A bar is a 95% interval, and an "
          "open triangle is a 95% upper limit where no error was seen. Right: the calls, tests "
          "included, until the bound meets eps, as geometric means over seeds.",
      .keys = {"problem", "measure"},
      .value = "value",
      .details = {"place", "stopped", "over_gap", "most"},
      .cells = cells,
      .claims = claims};
}

}  // namespace lprisk::experiments
