#include <fmt/core.h>

#include <lprisk/solver/domains/ball.hpp>
#include <lprisk/solver/exact/search.hpp>
#include <lprisk/solver/exact/vectors.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::detail {
namespace {

std::uint64_t passes_per_evaluation(const Instance& instance) { return instance.linear ? 1 : 2; }

}  // namespace

Search::Search(const Instance& instance, const Options& options, Monitor& monitor)
    : instance_(instance), options_(options), monitor_(monitor) {
  if (std::optional<LinearConstraints> constraints = instance.domain.linear_constraints()) {
    polytope_.emplace(std::move(*constraints));
  } else if (dynamic_cast<const Ball*>(&instance.domain) == nullptr) {
    throw InvalidInput(
        "method exact needs a Ball, or a domain that gives its linear_constraints(): method "
        "bisection works on any domain, and also proves a gap");
  }
  if (options.max_calls) monitor.expect_calls(static_cast<double>(*options.max_calls));
  monitor.calls.steps += passes_per_evaluation(instance) * instance.scenarios.rows();
  start_ = evaluate_with_bound(
      instance, options.start.empty() ? instance.domain.centre() : feasible(options.start));
  best_ = {start_.x, start_.value, start_.deviation};
  bound_ = start_.bound;
}

void Search::charge(std::uint64_t passes) {
  if (const std::optional<Status> status = monitor_.halt()) throw Halt{*status};
  const std::uint64_t calls = passes * instance_.scenarios.rows();
  if (options_.max_calls && monitor_.calls.total() + calls > *options_.max_calls) {
    throw Halt{Status::call_limit};
  }
  monitor_.calls.steps += calls;
  monitor_.report_progress(0);
}

std::vector<double> Search::feasible(std::vector<double> x) const {
  if (polytope_) {
    polytope_->project_on_face(x);
  } else {
    instance_.domain.prox(x, std::vector<double>(x.size()), 0, x);
  }
  return x;
}

Evaluation Search::visit(std::vector<double> x, bool preferred) {
  charge(passes_per_evaluation(instance_));
  Evaluation evaluation = evaluate_with_bound(instance_, std::move(x));
  offer(evaluation.bound);
  // Close to a smooth optimum, objectives differ only by rounding. The point that proves its own
  // gap is then the more accurate one.
  const double objective = evaluation.value.objective;
  const double own_gap = objective - (preferred ? bound_.value : evaluation.bound.value);
  if (objective < best_.value.objective || own_gap <= 0.99 * aim()) {
    best_ = {evaluation.x, evaluation.value, evaluation.deviation};
  }
  return evaluation;
}

void Search::offer(const Bound& bound) {
  if (bound.value > bound_.value) bound_ = bound;
}

void Search::record() {
  const double objective = best_.value.objective;
  monitor_.record({.objective = objective, .lower_bound = std::min(bound_.value, objective)},
                  best_.x);
}

double Search::spread() const {
  const double size = std::abs(best_.value.mean) + best_.value.semideviation;
  return std::max({best_.deviation, least_spread_, 1e-5 * size});
}

bool Search::has_kinks() const {
  using enum Loss::Kind;
  const Loss::Kind loss = instance_.scenarios.loss().kind;
  return loss == absolute || loss == hinge || loss == newsvendor || instance_.risk.p < 1.25 ||
         instance_.risk.p > 1e3 || best_.value.semideviation < 1e-3 * spread();
}

Result Search::result(std::optional<Status> halt) const {
  Result result{.x = best_.x,
                .objective = best_.value.objective,
                .mean = best_.value.mean,
                .semideviation = best_.value.semideviation,
                .proof = make_proof(instance_, bound_, best_.value.objective)};
  const double gap = std::max(this->gap(), 0.0);
  const double eps = options_.eps.value_or(has_kinks() ? 100 * aim() : aim());
  result.status = gap <= eps ? Status::optimal : halt.value_or(Status::stalled);
  if (result.status == Status::optimal) {
    result.message = fmt::format("gap {:.3g} <= eps {:.3g}", gap, eps);
  } else if (result.status == Status::stalled) {
    result.message = fmt::format("progress stopped with gap {:.3g} > eps {:.3g}", gap, eps);
  } else if (result.status == Status::call_limit) {
    result.message = fmt::format("calls {} + the next step's > limit {}", monitor_.calls.total(),
                                 options_.max_calls.value_or(0));
  } else {
    result.message = monitor_.halt_message(result.status);
  }
  return result;
}

Proof make_proof(const Instance& instance, const Bound& bound, double objective) {
  // Rounding can put the bound a few units in the last place above the objective.
  const double lower_bound = std::min(bound.value, objective);
  return {lower_bound, objective - lower_bound, instance.weighted(instance.density(bound.zeta))};
}

}  // namespace lprisk::detail
