#include <cmath>

#include <fmt/format.h>

#include <lprisk/solver/adaptive/adaptive.hpp>
#include <lprisk/solver/adaptive/gap/stream_tests.hpp>
#include <lprisk/solver/adaptive/gap/table_tests.hpp>
#include <lprisk/solver/exact/exact.hpp>
#include <lprisk/solver/paper/paper.hpp>
#include <lprisk/solver/sampling/held_out.hpp>
#include <lprisk/solver/sampling/table_oracle.hpp>
#include <lprisk/solver/solve.hpp>

namespace lprisk {
namespace {

using detail::Monitor;
using detail::Saddle;

std::uint64_t call_limit(const Options& options, Method method) {
  if (options.max_calls) return *options.max_calls;
  if (method == Method::paper) return 100'000'000'000;
  if (options.time_limit) return std::uint64_t{1} << 62U;
  return options.eps ? 1'000'000'000 : 1'000'000;
}

// An average of feasible points can miss the domain by rounding.
void return_to(const Domain& domain, Vector x) {
  domain.prox(x, std::vector<double>(x.size()), 0, x);
}

#ifdef _OPENMP
constexpr bool kHasThreads = true;
#else
constexpr bool kHasThreads = false;
#endif

Result finish(Result result, const Risk& risk, const Options& options, Monitor& monitor) {
  if (options.threads > 1 && !kHasThreads) {
    result.warnings.emplace_back("this build has no OpenMP, so it ran on one thread");
  }
  result.z = detail::z_at(risk, result.semideviation);
  result.calls = monitor.calls;
  result.iterations = std::move(monitor.iterations);
  result.seconds = monitor.seconds();
  return result;
}

// The domain may be the user's own, or have bounds such as 1e300 that stand for none.
std::size_t checked_dimension(const Domain& domain) {
  const std::vector<double> centre = domain.centre();
  detail::require(!centre.empty(), "the domain's dimension", 0, "it must be at least 1");
  for (const double entry : centre) {
    detail::require(std::isfinite(entry), "an entry of the domain's centre", entry,
                    "it must be finite");
  }
  detail::require_nonnegative("the domain's diameter", domain.diameter());
  detail::require_nonnegative("the domain's squared radius", domain.squared_radius());
  return centre.size();
}

void validate(const detail::TableProblem& problem, Method method, std::size_t dimension) {
  if (dimension != problem.scenarios.columns()) {
    throw InvalidInput(fmt::format("the domain has dimension {}, but the table has {} columns",
                                   dimension, problem.scenarios.columns()));
  }
  const auto& [with_mean, threshold] = problem.measure;
  if ((!with_mean || threshold) && problem.scenarios.loss().kind != Loss::Kind::linear) {
    throw InvalidInput("a threshold, or dropping the mean, needs the linear loss");
  }
  if (!threshold) return;
  detail::require(std::isfinite(*threshold), "threshold", *threshold, "it must be finite");
  if (method != Method::exact) {
    throw InvalidInput(
        "a fixed target needs method exact: the paper's lifting measures from the mean");
  }
}

// With centred columns the mean is zero at every x, so the paper's objective is the semideviation.
Scenarios centred(const Scenarios& table) {
  std::vector<double> entries(table.entries().begin(), table.entries().end());
  for (std::size_t i = 0; i < entries.size(); ++i)
    entries[i] -= table.mean_row()[i % table.columns()];
  return {table.columns(),
          std::move(entries),
          {},
          {},
          {table.probabilities().begin(), table.probabilities().end()}};
}

detail::PaperSetting paper_setting(const Scenarios& table, const Saddle& saddle,
                                   const Options& options) {
  const Risk& risk = saddle.lifting.risk();
  const detail::ScaledConstants scaled = detail::derive_constants(table, saddle.domain, risk.p);
  const double spread = evaluate(table, saddle.domain.centre(), risk).semideviation;
  return {.scaled = scaled,
          .eps = options.eps.value_or((spread > 0 ? spread : scaled.unit) / 100),
          .max_calls = call_limit(options, Method::paper),
          .likely_z = saddle.lifting.optimal_z(spread) / 2};
}

Result solve_by_sampling(const detail::TableProblem& problem, Method method, const Options& options,
                         Monitor& monitor) {
  std::optional<Scenarios> without_mean;
  if (!problem.measure.with_mean) without_mean = centred(problem.scenarios);
  const Scenarios& table = without_mean ? *without_mean : problem.scenarios;
  const detail::TableOracle oracle(table);
  const Saddle saddle{oracle, problem.domain, theory::Lifting(problem.risk)};

  detail::TableTests tests(problem, call_limit(options, method), options, monitor);
  Result result =
      method == Method::paper
          ? solve_by_theorem(saddle, paper_setting(table, saddle, options), options, monitor)
          : solve_adaptively(saddle, tests, options, monitor);

  return_to(problem.domain, result.x);
  detail::Certified certified = detail::certify(problem, result.x);
  result.objective = certified.value.objective;
  result.mean = certified.value.mean;
  result.semideviation = certified.value.semideviation;
  result.proof = std::move(certified.proof);
  return result;
}

}  // namespace

Result solve(const Oracle& oracle, const Domain& domain, const Risk& risk, const Options& options) {
  const Method method = options.method.value_or(Method::bisection);
  detail::validate(options, method, false, checked_dimension(domain));
  const Saddle saddle{oracle, domain, theory::Lifting(risk)};
  Monitor monitor(options);

  const std::uint64_t limit = call_limit(options, method);
  const std::uint64_t for_search = limit - detail::held_out_samples(limit);
  Result result;
  if (options.constants && options.eps) {
    result = solve_by_theorem(saddle, {{*options.constants}, *options.eps, for_search}, options,
                              monitor);
  } else {
    detail::StreamTests tests(saddle, for_search, options, monitor);
    result = solve_adaptively(saddle, tests, options, monitor);
  }

  return_to(domain, result.x);
  const std::uint64_t samples =
      detail::held_out_samples(result.status == Status::call_limit ? limit : monitor.calls.total());
  estimate_risk(saddle, samples, options, monitor, result);
  return finish(std::move(result), risk, options, monitor);
}

Result solve(const Scenarios& scenarios, const Domain& domain, const Risk& risk,
             const Options& options, const Measure& measure) {
  const Method method = options.method.value_or(Method::exact);
  const detail::TableProblem problem{scenarios, domain, risk, measure};
  const std::size_t dimension = checked_dimension(domain);
  detail::validate(options, method, true, dimension);
  validate(problem, method, dimension);
  if (method == Method::exact) validate(risk);
  Monitor monitor(options);
  return finish(method == Method::exact ? solve_exact(problem, options, monitor)
                                        : solve_by_sampling(problem, method, options, monitor),
                risk, options, monitor);
}

}  // namespace lprisk
