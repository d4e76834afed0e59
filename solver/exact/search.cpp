#include <fmt/format.h>

#include <lprisk/solver/domains/ball.hpp>
#include <lprisk/solver/exact/search.hpp>
#include <lprisk/solver/kernels/vectors.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::detail {
namespace {

std::uint64_t passes_per_evaluation(const Instance& instance) { return instance.linear ? 1 : 2; }

double reach_of(const Domain& domain) { return domain.diameter() + vectors::norm(domain.centre()); }

double typical_loss(const Instance& instance) {
  const Scenarios& table = instance.scenarios;
  if (!instance.linear) {
    std::vector<double> sizes = table.losses(instance.domain.centre());
    for (double& size : sizes) size = std::abs(size);
    return instance.expectation(sizes);
  }
  std::vector<double> sizes(table.rows());
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const ConstVector row = table.row(i);
    sizes[i] = std::transform_reduce(row.begin(), row.end(), 0.0, std::plus(),
                                     [](double entry) { return std::abs(entry); });
  }
  const auto n = static_cast<double>(table.columns());
  return instance.expectation(sizes) / n * reach_of(instance.domain) / std::sqrt(n);
}

/// The typical loss, less what is due to bounds far wider than the budget, or to a freak demand.
/// Neither says how precise an answer should be.
double ordinary_loss(const Instance& instance, const Projector* polytope, double typical) {
  const Scenarios& table = instance.scenarios;
  if (table.loss().kind == Loss::Kind::newsvendor) {
    std::vector<double> demands;
    for (std::size_t i = 0; i < table.rows(); ++i) {
      const double demand = table.responses()[i];
      if (demand > 0 && instance.probability(i) > 0) demands.push_back(demand);
    }
    if (demands.empty()) return typical;
    const auto median = demands.begin() + (std::ssize(demands) - 1) / 2;
    std::ranges::nth_element(demands, median);
    return std::min(typical, table.loss().price * *median);
  }
  if (!instance.linear || polytope == nullptr) return typical;
  double budget = 0;  // No feasible point has a smaller 1-norm.
  for (const LinearLimit& limit : polytope->constraints().limits) {
    if (limit.low < limit.high || limit.low == 0) continue;
    budget = std::max(budget, std::abs(limit.low) / vectors::largest_magnitude(limit.coefficients));
  }
  return budget > 0 ? typical * std::min(1.0, 100 * budget / reach_of(instance.domain)) : typical;
}

}  // namespace

Search::Search(const Instance& instance, const Options& options, Monitor& monitor, double unit)
    : instance_(instance), unit_(unit), max_calls_(options.max_calls), monitor_(monitor) {
  if (options.eps) eps_ = *options.eps / unit;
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
  // Without the mean, zeta = 0 proves the bound 0, which is the optimum whenever z* = 0.
  if (!instance.measure.with_mean) offer({0, std::vector<double>(instance.scenarios.rows())});
}

Search::Search(const Instance& instance, Search& outer, std::vector<double> start, double aim)
    : Search(instance, outer.inner_options(std::move(start), aim), outer.monitor_) {
  inner_ = true;
  allowance_ = outer.tolerance() / outer.aim();
}

Options Search::inner_options(std::vector<double> start, double aim) {
  charge(0);
  if (!affords(1)) throw Halt{Status::call_limit};
  return {.eps = aim, .max_calls = max_calls_, .start = std::move(start)};
}

bool Search::affords(std::uint64_t passes) const {
  return !max_calls_ || monitor_.calls.total() + passes * instance_.scenarios.rows() <= *max_calls_;
}

void Search::charge(std::uint64_t passes) {
  if (const std::optional<Status> status = monitor_.halt()) throw Halt{*status};
  if (!affords(passes)) throw Halt{Status::call_limit};
  monitor_.calls.steps += passes * instance_.scenarios.rows();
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
  consider(evaluation, preferred);
  return evaluation;
}

void Search::consider(const Evaluation& evaluation, bool preferred) {
  offer(evaluation.bound);
  // Close to a smooth optimum, objectives differ only by rounding. The point that proves its own
  // gap is then the more accurate one.
  const double objective = evaluation.value.objective;
  const double own_gap = objective - (preferred ? bound_.value : evaluation.bound.value);
  if (objective < best_.value.objective || own_gap <= 0.99 * aim()) {
    best_ = {evaluation.x, evaluation.value, evaluation.deviation};
  }
}

void Search::offer(const Bound& bound) {
  if (bound.value > bound_.value) bound_ = bound;
}

void Search::record() {
  if (inner_) return;
  const double objective = best_.value.objective;
  monitor_.record(
      {.objective = unit_ * objective, .lower_bound = unit_ * std::min(bound_.value, objective)},
      best_.x);
}

double Search::loss_scale() {
  if (!scale_) {
    charge();
    scale_ = typical_loss(instance_);
    ordinary_loss_ = ordinary_loss(instance_, polytope(), *scale_);
  }
  return *scale_;
}

double Search::spread() const {
  // These two losses are quadratic near 0, so their spread falls with the square of the error.
  const Loss::Kind loss = instance_.scenarios.loss().kind;
  const double share = loss == Loss::Kind::squared || loss == Loss::Kind::huber ? 1e-4 : 1e-2;
  const double size = std::abs(best_.value.mean) + best_.value.semideviation;
  return std::max(
      {best_.deviation, share * ordinary_loss_, 1e-2 * best_.value.semideviation, 1e-5 * size});
}

bool Search::has_kinks() const {
  using enum Loss::Kind;
  const Loss::Kind loss = instance_.scenarios.loss().kind;
  return loss == absolute || loss == hinge || loss == newsvendor || instance_.risk.p < 1.25 ||
         instance_.risk.p > 1e3 || best_.value.semideviation < 1e-3 * spread();
}

double Search::tolerance() const { return aim() * (eps_ ? allowance_ : has_kinks() ? 100 : 1); }

Result Search::result(std::optional<Status> halt) const {
  Proof proof = make_proof(instance_, bound_, best_.value.objective);
  const double objective = unit_ * best_.value.objective;
  proof.lower_bound *= unit_;
  const double gap = proof.gap = objective - proof.lower_bound;
  vectors::scale(unit_, proof.scenario_weights);
  Result result{.x = best_.x,
                .objective = objective,
                .mean = best_.value.mean,
                .semideviation = best_.value.semideviation,
                .proof = std::move(proof)};
  const double eps = unit_ * tolerance();
  const double rounding = unit_ * 4e-16 * (std::abs(result.mean) + result.semideviation);
  result.status = std::max(gap, rounding) <= eps ? Status::optimal : halt.value_or(Status::stalled);
  if (result.status == Status::optimal) {
    result.message = fmt::format("gap {:.3g} <= eps {:.3g}", gap, eps);
  } else if (result.status == Status::stalled) {
    result.message =
        gap > eps
            ? fmt::format("progress stopped with gap {:.3g} > eps {:.3g}", gap, eps)
            : fmt::format("the objective's rounding error {:.3g} > eps {:.3g}", rounding, eps);
  } else if (result.status == Status::call_limit) {
    result.message = fmt::format("calls {} + the next step's > limit {}", monitor_.calls.total(),
                                 max_calls_.value_or(0));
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
