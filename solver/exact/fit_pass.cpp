#include <tuple>

#include <lprisk/solver/exact/fit_pass.hpp>
#include <lprisk/solver/kernels/power.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;
using vectors::dot;

/// The logistic loss would cost as much as reading its row. Here one exp serves both figures, and
/// log, with a correction for the rounding of its argument, stands for the slower log1p.
std::pair<double, double> value_and_slope(const Loss& loss, double u, double b) {
  if (loss.kind != Loss::Kind::logistic) return {loss.value(u, b), loss.slope(u, b)};
  const double odds = std::exp(-std::abs(u)), sum = 1 + odds, share = 1 / sum;
  const double wrong = static_cast<double>(b * u < 0);
  return {wrong * std::abs(u) + std::log(sum) + (odds - (sum - 1)) * share,
          -b * share * std::max(odds, wrong)};
}

}  // namespace

Evaluation FitPass::visit(std::vector<double> x) {
  const Loss& loss = instance_.scenarios.loss();
  const ConstVector responses = instance_.scenarios.responses();
  const auto [p, c] = instance_.risk;
  const std::vector<double> move = x_.empty() ? x_ : vectors::difference(x, x_);
  const double tangent = mean_ + dot(gradient_, move), distance = dot(move, move);
  const double forecast = x_.empty() ? HUGE_VAL : tangent + curvature_ * distance;

  const size_t rows = responses.size();
  const Exponent exponent(p - 1);
  std::vector<double> values(rows), slopes(rows), zeta(rows);
  search_.charge();
  auto [mean_gradient, gradient] =
      sweep(instance_.table, x, [&](size_t first, Vector plain, Vector worst) {
        for (size_t k = 0, i = first; k < plain.size(); ++k, ++i) {
          std::tie(values[i], slopes[i]) = value_and_slope(loss, plain[k], responses[i]);
          zeta[i] = instance_.probability(i) > 0 ? std::max(values[i] - forecast, 0.0) / unit_ : 0;
          if (exponent.value != 1) zeta[i] = power(zeta[i], exponent);
          plain[k] = instance_.probability(i) * slopes[i];
          worst[k] = plain[k] * zeta[i];
        }
      });

  double mean = instance_.expectation(values);
  for (double& value : values) value -= mean;
  const double error = instance_.expectation(values);  // So that a constant has no semideviation.
  mean += error;
  Evaluation at{.x = std::move(x), .value = {}, .bound = {}, .excess = values};
  for (size_t i = 0; i < rows; ++i) at.excess[i] = std::abs(values[i] -= error);
  at.deviation = instance_.expectation(at.excess);
  for (size_t i = 0; i < rows; ++i) at.excess[i] = std::max(values[i], 0.0);
  const ConstVector probabilities = instance_.scenarios.probabilities();
  for (size_t i = 0; i < probabilities.size(); ++i) {
    if (probabilities[i] == 0) at.excess[i] = 0;
  }
  Norm norm(instance_, at.excess, p);
  at.value = {mean, norm.value, mean + c * norm.value};

  // By convexity, E w F lies above its tangent plane at x. `gradient` comes in as E zeta s a, and
  // `size` is zeta's q-norm. Returns how far that plane falls over the domain.
  const auto prove = [&](double size) {
    const double factor = size > 0 ? c / size : 0;
    vectors::scale(factor, zeta);
    vectors::scale(factor, gradient);
    vectors::add(1 - instance_.expectation(zeta), mean_gradient, gradient);
    const double fall = dot(gradient, at.x) - linear_minimum(instance_.domain, gradient);
    at.bound = {mean + instance_.expectation(zeta, values) - fall, std::move(zeta),
                std::move(gradient)};
    return fall;
  };
  const double fall = prove(Norm(instance_, zeta, p / (p - 1)).value);
  if (!((p - 1) * std::abs(forecast - mean) * at.value.objective <= 0.3 * fall * norm.value)) {
    zeta = std::move(norm.gradient);
    std::vector<double> pulls = instance_.weighted(zeta);
    for (size_t i = 0; i < rows; ++i) pulls[i] *= slopes[i];
    search_.charge();
    gradient = combine_rows(instance_.table, pulls);
    prove(1);
  }

  if (distance > 0) {
    curvature_ = dot(vectors::difference(mean_gradient, gradient_), move) / (2 * distance);
  }
  x_ = at.x;
  gradient_ = std::move(mean_gradient);
  mean_ = mean;
  if (norm.value > 0) unit_ = norm.value;
  at.slopes = std::move(slopes);
  search_.consider(at);
  return at;
}

}  // namespace lprisk::detail
