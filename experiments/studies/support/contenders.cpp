#include <algorithm>

#include <lprisk/experiments/baselines/tuning.hpp>
#include <lprisk/experiments/studies/support/contenders.hpp>

namespace lprisk::experiments {
namespace {

std::uint64_t at_least(double least, double budget) {
  return static_cast<std::uint64_t>(std::max(least, budget));
}

baselines::Task task_of(const Problem& problem, std::uint64_t calls, std::uint64_t seed) {
  return {*problem.oracle, *problem.domain, problem.risk, calls, seed};
}

}  // namespace

Contender algorithm_2(const EvenBudget& plan) {
  return [plan](const Problem& problem, double budget, std::uint64_t seed) {
    EvenBudget run = plan;
    run.calls = budget;
    run.seed = seed;
    return solve_evenly({*problem.oracle, *problem.domain, theory::Lifting(problem.risk)}, run);
  };
}

Contender theorem_lengths(const EvenBudget& plan) {
  return [plan](const Problem& problem, double budget, std::uint64_t seed) {
    const theory::Schedule theorem = theorem_behind(plan, problem.risk);
    Result result = problem.solve({.method = Method::paper,
                                   .eps = plan.eps,
                                   .budget_scale = budget / theorem.steps(theorem.z_min()),
                                   .seed = seed,
                                   .constants = plan.scaled.constants});
    result.calls.evaluation = 0;  // They came after the answer.
    return result;
  };
}

Contender adaptive() {
  return [](const Problem& problem, double budget, std::uint64_t seed) {
    return problem.solve({.max_calls = at_least(16, budget), .seed = seed});
  };
}

Contender prescribed_joint(const EvenBudget& plan) {
  return [plan](const Problem& problem, double budget, std::uint64_t seed) {
    const baselines::Task task = task_of(problem, at_least(2, budget), seed);
    return Result{.x = prescribed_descent(task, plan.scaled.constants, plan.eps, plan.step_factor),
                  .calls = {.steps = task.calls}};
  };
}

Contender tuned_joint() {
  const auto tunings = std::make_shared<std::map<std::uint64_t, baselines::Tuning>>();
  return [tunings](const Problem& problem, double budget, std::uint64_t seed) {
    const std::uint64_t calls = at_least(baselines::kLeastCalls, budget);
    if (!tunings->contains(calls)) {
      (*tunings)[calls] = tune(
          baselines::joint_descent, task_of(problem, calls, calls),
          [&](ConstVector x) { return problem.gap(x); }, baselines::kFloors);
    }
    return Result{.x = joint_descent(task_of(problem, calls, seed), tunings->at(calls)),
                  .calls = {.steps = calls}};
  };
}

Contender risk_neutral() {
  return [](const Problem& problem, double budget, std::uint64_t seed) {
    const baselines::Task task = task_of(problem, at_least(2, budget), seed);
    return Result{.x = mean_descent(task), .calls = {.steps = task.calls}};
  };
}

Contender control(std::string_view name, EvenBudget plan, const Risk& risk) {
  if (name == "risk-neutral") return risk_neutral();
  const theory::Schedule theorem = theorem_behind(plan, risk);
  if (name == "coin") {
    plan.turns = Turns::by_coin;
  } else if (name == "reversed") {
    plan.turns = Turns::reversed;
  } else if (name == "small-z") {
    plan.fixed_z = plan.scaled.unit * theorem.theta();
  } else if (name == "large-z") {
    plan.fixed_z = plan.scaled.unit * theorem.b0();
  } else {
    throw std::logic_error("no control is called " + std::string(name));
  }
  return algorithm_2(plan);
}

}  // namespace lprisk::experiments
