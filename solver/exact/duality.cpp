#include <lprisk/solver/exact/duality.hpp>
#include <lprisk/solver/kernels/vectors.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::detail {
namespace {

/// intercept + slope * u, which lies below the loss at every u and touches it.
struct Tangent {
  double slope;
  double intercept;
};

/// The tangent whose slope is nearest to `slope`. Its intercept is minus the convex conjugate.
Tangent tangent(const Loss& loss, double slope, double b) {
  const auto entropy = [](double t) { return t > 0 ? -t * std::log(t) : 0; };
  const double share = std::clamp(-slope * b, 0.0, 1.0);
  switch (loss.kind) {
    case Loss::Kind::linear:
      break;
    case Loss::Kind::squared:
      return {slope, -slope * (b + slope / 4)};
    case Loss::Kind::absolute:
      slope = std::clamp(slope, -1.0, 1.0);
      return {slope, -slope * b};
    case Loss::Kind::huber:
      slope = std::clamp(slope, -loss.delta, loss.delta);
      return {slope, -slope * (b + slope / 2)};
    case Loss::Kind::logistic:
      return {-share * b, entropy(share) + entropy(1 - share)};
    case Loss::Kind::hinge:
      return {-share * b, share};
    case Loss::Kind::newsvendor:
      slope = std::clamp(slope, loss.cost - loss.price, loss.cost);
      return {slope, (loss.cost - loss.price - slope) * b};
  }
  return {1, 0};
}

/// Makes zeta nonnegative, with q-norm at most c.
void make_admissible(const Instance& instance, Vector zeta) {
  const auto [p, c] = instance.risk;
  for (std::size_t i = 0; i < zeta.size(); ++i) {
    zeta[i] = instance.probability(i) > 0 && zeta[i] > 0 ? zeta[i] : 0;
    if (p == 1) zeta[i] = std::min(zeta[i], c);
  }
  if (p == 1) return;
  const double norm = Norm(instance, zeta, p / (p - 1)).value;
  if (norm > c) vectors::scale(c / norm, zeta);
}

Evaluation evaluate_linear(const Instance& instance, std::vector<double> x) {
  const auto [p, c] = instance.risk;
  const ConstVector mean_row = instance.scenarios.mean_row();
  const double mean = vectors::dot(mean_row, x);
  Excess excess = measure_excess(instance.table, instance.scenarios.probabilities(), x, mean,
                                 instance.centring * mean + instance.threshold, p);
  const double root = std::pow(excess.moment, 1 / p), norm = excess.largest * root;
  const double factor = excess.moment > 0 ? c * root / excess.moment : 0;  // zeta / eta
  std::vector<double> gradient = std::move(excess.direction);
  vectors::scale(factor, gradient);
  vectors::add(instance.mean_weight - instance.centring * factor * excess.mass, mean_row, gradient);
  const double bound =
      linear_minimum(instance.domain, gradient) - instance.threshold * factor * excess.mass;
  return {.x = std::move(x),
          .value = {mean, norm, instance.mean_weight * mean + c * norm},
          .deviation = excess.deviation,
          .bound = {bound, powers(excess.values, excess.largest, p - 1, factor)},
          .gradient = std::move(gradient),
          .excess = std::move(excess.values)};
}

Evaluation evaluate_nonlinear(const Instance& instance, std::vector<double> x) {
  const Loss& loss = instance.scenarios.loss();
  const ConstVector responses = instance.scenarios.responses();
  const std::vector<double> u = multiply(instance.table, x);
  std::vector<double> excess(u.size());
  for (std::size_t i = 0; i < u.size(); ++i) excess[i] = loss.value(u[i], responses[i]);
  const double mean = theory::mean({excess, instance.scenarios.probabilities()});
  double deviation = 0;
  for (std::size_t i = 0; i < u.size(); ++i) {
    deviation += instance.probability(i) * std::abs(excess[i] - mean);
    excess[i] = instance.probability(i) > 0 ? std::max(excess[i] - mean, 0.0) : 0;
  }
  Norm norm(instance, excess, instance.risk.p);
  vectors::scale(instance.risk.c, norm.gradient);
  std::vector<double> pulls = instance.density(norm.gradient);
  std::vector<double> slopes(u.size());
  for (std::size_t i = 0; i < u.size(); ++i) pulls[i] *= slopes[i] = loss.slope(u[i], responses[i]);
  Bound bound = bound_from(instance, std::move(norm.gradient), pulls);
  // Every loss of a fit is nonnegative, and a wide domain can make that the better bound.
  if (loss.kind != Loss::Kind::newsvendor) bound.value = std::max(bound.value, 0.0);
  return {std::move(x),
          {mean, norm.value, mean + instance.risk.c * norm.value},
          deviation,
          std::move(bound),
          {},
          std::move(excess),
          std::move(slopes)};
}

}  // namespace

double linear_minimum(const Domain& domain, ConstVector direction) {
  std::vector<double> vertex(direction.size());
  domain.minimise_linear(direction, vertex);
  return vectors::dot(direction, vertex);
}

Evaluation evaluate_with_bound(const Instance& instance, std::vector<double> x) {
  Evaluation result = instance.linear ? evaluate_linear(instance, std::move(x))
                                      : evaluate_nonlinear(instance, std::move(x));
  if (!std::isfinite(result.value.objective + result.deviation)) {
    throw InvalidInput("the loss overflows: rescale the data or narrow the domain");
  }
  return result;
}

Bound bound_from(const Instance& instance, std::vector<double> zeta, ConstVector pulls) {
  make_admissible(instance, zeta);
  std::vector<double> weights = instance.density(zeta);
  std::vector<double> intercepts(instance.linear ? 0 : zeta.size());
  for (std::size_t i = 0; i < intercepts.size(); ++i) {
    const Tangent line =
        tangent(instance.scenarios.loss(), weights[i] > 0 ? pulls[i] / weights[i] : 0,
                instance.scenarios.responses()[i]);
    intercepts[i] = weights[i] * line.intercept;
    weights[i] *= line.slope;
  }
  const double constant = instance.linear ? -instance.threshold * instance.expectation(zeta)
                                          : instance.expectation(intercepts);
  std::vector<double> direction =
      combine_rows(instance.table, instance.weighted(std::move(weights)));
  const bool finite = std::isfinite(constant + std::reduce(direction.begin(), direction.end()));
  return {finite ? constant + linear_minimum(instance.domain, direction)
                 : std::numeric_limits<double>::lowest(),
          std::move(zeta), std::move(direction)};
}

}  // namespace lprisk::detail
