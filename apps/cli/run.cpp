#include <lprisk/apps/cli/interrupt.hpp>
#include <lprisk/apps/cli/progress.hpp>
#include <lprisk/apps/cli/run.hpp>

namespace lprisk::cli {

Run::Run(const Shared& shared) : shared_(shared), options_(shared.options) {
  options_.method = shared.method;
  options_.threads = static_cast<int>(shared.threads);
  options_.interrupt = &catch_interrupts();
}

void Run::watch(const std::function<void(const Options&)>& work, std::size_t solves) {
  Progress progress(shared_.method);
  Options options = options_;
  options.on_iteration = [&](const Iteration& iteration, ConstVector x) {
    keep(iteration, x);
    if (shared_.quiet) return;
    if (solves == 1) return progress.show(iteration);
    progress.show((solves_ - 1) / static_cast<double>(solves));
  };
  if (!shared_.quiet && solves == 1) {
    options.on_progress = [&](double fraction) { progress.show(fraction); };
  }
  work(options);
}

Result Run::solve(const models::Problem& problem) {
  Result result;
  watch([&](const Options& options) { result = problem.solve(shared_.risk, options); });
  return result;
}

Options Run::unseen() const {
  return {.method = Method::exact,
          .time_limit = options_.time_limit,
          .threads = options_.threads,
          .interrupt = options_.interrupt};
}

std::optional<Result> Run::solve_risk_neutral(const models::Problem& problem) const {
  // c must be positive. This one moves the objective by less than the solver's tolerance.
  Result result = problem.solve({.p = 2, .c = 1e-10}, unseen());
  if (result.status == Status::interrupted || result.status == Status::time_limit) return {};
  return result;
}

void Run::keep(const Iteration& iteration, ConstVector x) {
  if (iteration.index == 0) ++solves_;
  if (shared_.trace.empty() && shared_.plot.empty()) return;
  steps_.push_back({solves_, iteration, {x.begin(), x.end()}});
}

History Run::history(const models::Problem& problem) const {
  return history(
      [&](ConstVector x) { return evaluate(problem.scenarios, x, shared_.risk, problem.measure); },
      [&] { return problem.solve(shared_.risk, unseen()); });
}

History Run::history(const models::Portfolio& portfolio) const {
  return history([&](ConstVector x) { return portfolio.evaluate(x, shared_.risk); },
                 [&] { return portfolio.solve(shared_.risk, unseen()).result; });
}

History Run::history(const std::function<RiskValue(ConstVector)>& value_at,
                     const std::function<Result()>& solve_exactly) const {
  History history{steps_};
  for (Step& step : history.steps) {
    if (!step.iteration.objective) step.iteration.objective = value_at(step.x).objective;
  }
  if (!shared_.plot.empty() && shared_.method != Method::exact && solves_ == 1) {
    const Result exact = solve_exactly();
    if (exact.proof) history.exact_bound = exact.proof->lower_bound;
  }
  return history;
}

}  // namespace lprisk::cli
