#include <cmath>

#include <lprisk/experiments/studies/support/coverage_cases.hpp>
#include <lprisk/lowerbound/hard_instance.hpp>

namespace lprisk::experiments {
namespace {

using problems::Problem;

// The member of the paper's hard family whose spikes have this probability.
Problem hard(const lowerbound::Family& family, double spike) {
  const auto instance = std::make_shared<lowerbound::HardInstance>(
      family, family.tau() * std::pow(spike, 1 - 1 / (2 * family.p)));
  return {.name = "hard instance",
          .oracle = instance,
          .domain = std::make_shared<Box>(instance->domain()),
          .risk = instance->risk(),
          .objective = [instance](ConstVector x) { return instance->error(x[0]); }};
}

}  // namespace

double CoverageCase::unit_of(const Problem& problem) const {
  return rare || problem.semideviation == 0 ? problem.gap(problem.domain->centre())
                                            : problem.semideviation;
}

std::vector<CoverageCase> coverage_cases() {
  using problems::market;
  using problems::regression;
  return {{"regression", [] { return regression(); }},
          {"regression in units 1 to 100", [] { return regression({.unit_ratio = 100}); }},
          {"regression in units 1 to 10000", [] { return regression({.unit_ratio = 1e4}); }},
          {"regression with correlation 0.999", [] { return regression({.correlation = 0.999}); }},
          {"market", [] { return market(); }, true},
          {"market from stocks to bills", [] { return market({.least_volatility = 1e-4}); }},
          {"distant z", [] { return problems::distant_z(20); }, true},
          {"cone with noise 0.3", [] { return problems::cone(0.3); }},
          {"cone with noise 0.01", [] { return problems::cone(0.01); }},
          {"cone with no noise", [] { return problems::cone(0); }},
          {"loss at 3 in 10000", [] { return problems::rare_loss(3e-4); }, false, true},
          {"loss at 1.3 in 10000", [] { return problems::rare_loss(1.3e-4); }, false, true},
          {"hard family with s0 = 0", [] { return hard({}, 1e-4); }, true, true},
          {"hard family with s0 = 1 and p = 3", [] { return hard({.p = 3, .s0 = 1}, 1e-4); }, false,
           true}};
}

}  // namespace lprisk::experiments
