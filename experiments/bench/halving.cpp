// Whether halving the bracket adds anything to the adaptive schedule.
#include <fmt/format.h>

#include <lprisk/experiments/problems/problems.hpp>
#include <lprisk/solver/adaptive/schedule.hpp>

#include "bench.hpp"

namespace lprisk::bench {
namespace {

namespace problems = experiments::problems;

enum class Rule { both, slope_alone, halving_alone };

class RuledSchedule final : public detail::Schedule {
 public:
  RuledSchedule(detail::AdaptiveSchedule& runs, Rule rule) : runs_(runs), rule_(rule) {}

  std::optional<detail::Stage> next(double z) override { return runs_.next(z); }
  void review(detail::InnerResult& result, detail::Bracket& bracket) override {
    const detail::Bracket halved = bracket;
    runs_.review(result, bracket);
    if (rule_ == Rule::slope_alone) bracket = runs_.fresh_bracket();
    if (rule_ == Rule::halving_alone) bracket = halved;
  }

 private:
  detail::AdaptiveSchedule& runs_;
  Rule rule_;
};

double gap_under(Rule rule, const problems::Problem& problem, std::uint64_t seed) {
  const detail::Saddle saddle{*problem.oracle, *problem.domain, theory::Lifting(problem.risk)};
  const detail::AdaptiveSetting setting{100'000};
  const Options options{.seed = seed};
  detail::Monitor monitor(options);
  detail::AdaptiveSchedule runs(saddle, setting, options, monitor);
  RuledSchedule schedule(runs, rule);
  detail::Bracket bracket = runs.fresh_bracket();
  // Halving cannot leave its first bracket, so it is given one that holds z*.
  if (rule == Rule::halving_alone) {
    bracket = {0, std::max(bracket.high, 3 * saddle.lifting.optimal_z(problem.semideviation))};
  }
  static_cast<void>(bisect(bracket, schedule, make_inner_solver(saddle, Variant::plain, 1, monitor),
                           {}, monitor));
  return problem.gap(runs.average().x);
}

}  // namespace

void measure_halving() {
  print_heading("The gap after 1e5 calls, by how z is moved",
                {"Problem", "Halving and the slope's size", "The size alone", "Halving alone"});
  for (const problems::Problem& problem :
       {problems::market(), problems::regression({.unit_ratio = 100}), problems::cone(0.3),
        problems::cone(0.01), problems::distant_z(100)}) {
    std::vector<std::string> row{problem.name};
    for (const Rule rule : {Rule::both, Rule::slope_alone, Rule::halving_alone}) {
      std::vector<double> gaps;
      for (std::uint64_t seed = 1; seed <= 41; ++seed)
        gaps.push_back(gap_under(rule, problem, seed));
      row.push_back(fmt::format("{:.1e}", median(gaps)));
    }
    print_row(row);
  }
}

}  // namespace lprisk::bench
