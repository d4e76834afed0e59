#include <algorithm>
#include <ctime>

#include <lprisk/experiments/baselines/tuning.hpp>
#include <lprisk/experiments/studies/support/comparison.hpp>
#include <lprisk/experiments/studies/support/contenders.hpp>

namespace lprisk::experiments {
namespace {

// This thread's time on a processor, which other cells and programs hardly disturb.
double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

struct Prepared {
  Contender run;
  Row settings = {};
};

// The seeds of the tuning depend on the model and budget alone. So each baseline is tuned on the
// same ones, and a run with another --seed measures the same tuned method.
Prepared prepare(const Row& key, const Problem& problem, ConstVector floors) {
  const std::string method = key.text("method");
  const auto calls = static_cast<std::uint64_t>(key.number("calls"));
  if (method == "adaptive") return {adaptive()};
  if (method == "risk-neutral") return {risk_neutral()};
  if (method == "paper") {
    return {algorithm_2(
        {.scaled = detail::derive_constants(*problem.table, *problem.domain, problem.risk.p),
         .eps = problem.gap(problem.domain->centre()) / 10})};
  }
  if (method == "sample average") {
    return {[calls](const Problem& on, double, std::uint64_t seed) {
      return Result{.x = baselines::sample_average(*on.table, *on.domain, on.risk, calls, seed)};
    }};
  }
  const baselines::GradientMethod descend = method == "joint"     ? baselines::joint_descent
                                            : method == "plug-in" ? baselines::plug_in_descent
                                                                  : baselines::tracking_descent;
  if (method == "plug-in") floors = baselines::kUsualFloor;  // It has none.
  const baselines::Task trial{*problem.oracle, *problem.domain, problem.risk, calls,
                              digest(key.only({"model", "calls"}).label())};
  const baselines::Tuning tuning = tune(
      descend, trial, [&](ConstVector x) { return problem.gap(x); }, floors);
  Row settings{{"step", tuning.step}, {"inner", tuning.inner}};
  if (floors.size() > 1) settings = settings.with({{"floor", tuning.floor}});
  return {[=](const Problem& on, double, std::uint64_t seed) {
            return Result{.x = descend({*on.oracle, *on.domain, on.risk, calls, seed}, tuning)};
          },
          settings};
}

}  // namespace

Row mean_gap(const Row& key, const Problem& problem, ConstVector floors, int runs,
             std::uint64_t seed) {
  const Prepared method = prepare(key, problem, floors);
  const double start_gap = problem.gap(problem.domain->centre());
  std::vector<double> gaps;
  std::vector<double> seconds;
  for (int run = 0; run < runs; ++run) {
    const double start = thread_seconds();
    const Result result = method.run(problem, key.number("calls"), derive_seed(seed, gaps.size()));
    seconds.push_back(thread_seconds() - start);
    gaps.push_back(
        std::max(problem.gap(result.x) / start_gap, 1e-9));  // So that it has a logarithm.
  }
  return key.with(method.settings)
      .with(arithmetic_mean(gaps).fields("gap"))
      .with({{"seconds", quantile(seconds, 0.5).value}});
}

}  // namespace lprisk::experiments
