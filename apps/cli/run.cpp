#include <lprisk/apps/cli/interrupt.hpp>
#include <lprisk/apps/cli/progress.hpp>
#include <lprisk/apps/cli/run.hpp>

namespace lprisk::cli {

Run::Run(const Shared& shared) : shared_(shared), options_(shared.options) {
  options_.method = shared.method;
  options_.threads = static_cast<int>(shared.threads);
  options_.interrupt = &catch_interrupts();
}

Result Run::solve(const models::Problem& problem) {
  Progress progress(shared_.method);
  Options options = options_;
  options.on_iteration = [&](const Iteration& iteration, ConstVector x) {
    keep(iteration, x);
    if (!shared_.quiet) progress.show(iteration);
  };
  if (!shared_.quiet) options.on_progress = [&](double fraction) { progress.show(fraction); };
  return problem.solve(shared_.risk, options);
}

std::vector<models::FrontierPoint> Run::frontier(const models::Problem& portfolio,
                                                 const models::Mandate& mandate,
                                                 std::size_t points) {
  Progress progress(shared_.method);
  Options options = options_;
  options.on_iteration = [&](const Iteration& iteration, ConstVector x) {
    keep(iteration, x);
    if (!shared_.quiet) progress.show((solves_ - 1) / static_cast<double>(points));
  };
  return models::frontier(portfolio, mandate, points, shared_.risk, options);
}

Result Run::solve_unseen(const models::Problem& problem, const Risk& risk) const {
  return problem.solve(risk, {.method = Method::exact,
                              .time_limit = options_.time_limit,
                              .threads = options_.threads,
                              .interrupt = options_.interrupt});
}

std::optional<Result> Run::solve_risk_neutral(const models::Problem& problem) const {
  // c must be positive. This one moves the objective by less than the solver's tolerance.
  Result result = solve_unseen(problem, {.p = 2, .c = 1e-10});
  if (result.status == Status::interrupted || result.status == Status::time_limit) return {};
  return result;
}

void Run::keep(const Iteration& iteration, ConstVector x) {
  if (iteration.index == 0) ++solves_;
  if (shared_.trace.empty() && shared_.plot.empty()) return;
  steps_.push_back({solves_, iteration, {x.begin(), x.end()}});
}

History Run::history(const models::Problem& problem) const {
  History history{steps_};
  for (Step& step : history.steps) {
    if (step.iteration.objective) continue;
    step.iteration.objective =
        evaluate(problem.scenarios, step.x, shared_.risk, problem.measure).objective;
  }
  if (!shared_.plot.empty() && shared_.method != Method::exact && solves_ == 1) {
    const std::optional<Proof> proof = solve_unseen(problem, shared_.risk).proof;
    if (proof) history.exact_bound = proof->lower_bound;
  }
  return history;
}

void add_effort(Result& result, const Result& other) {
  result.calls += other.calls;
  result.seconds += other.seconds;
}

}  // namespace lprisk::cli
