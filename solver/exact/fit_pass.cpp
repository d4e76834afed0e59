#include <lprisk/solver/exact/fit_pass.hpp>
#include <lprisk/solver/kernels/power.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;
using vectors::dot;

void take_losses(const Loss& loss, ConstVector predictions, const double* responses, double* values,
                 double* slopes) {
  if (loss.kind == Loss::Kind::logistic) {
    return logistic_losses(predictions, responses, values, slopes);
  }
  for (size_t k = 0; k < predictions.size(); ++k) {
    values[k] = loss.value(predictions[k], responses[k]);
    slopes[k] = loss.slope(predictions[k], responses[k]);
  }
}

/// Sets the value, the deviation and the excess from the losses, which it centres.
void measure(const Instance& instance, Vector losses, Evaluation& at) {
  const double rough = instance.expectation(losses);
  for (double& loss : losses) loss -= rough;
  const double error = instance.expectation(losses);  // So that a constant has no semideviation.
  for (double& loss : losses) loss -= error;
  const auto [p, c] = instance.risk;
  Excess excess =
      measure_excess({losses, 1}, instance.scenarios.probabilities(), std::array{1.0}, 0, 0, p);
  const double mean = rough + error, norm = excess.largest * std::pow(excess.moment, 1 / p);
  at.value = {mean, norm, mean + c * norm};
  at.deviation = excess.deviation;
  at.excess = std::move(excess.values);
}

}  // namespace

Evaluation FitPass::visit(std::vector<double> x) {
  const ConstVector responses = instance_.scenarios.responses();
  const double p = instance_.risk.p;
  const std::vector<double> move = x_.empty() ? x_ : vectors::difference(x, x_);
  const double distance = dot(move, move);
  const double forecast =
      x_.empty() ? HUGE_VAL : mean_ + dot(gradient_, move) + curvature_ * distance;

  const size_t rows = responses.size();
  const Exponent exponent(p - 1);
  Evaluation at{.x = std::move(x), .value = {}, .bound = {}, .slopes = std::vector<double>(rows)};
  std::vector<double> zeta(rows);
  losses_.resize(rows);
  search_.charge();
  auto sums = sweep(instance_.table, at.x, [&](size_t first, Vector plain, Vector worst) {
    take_losses(instance_.scenarios.loss(), plain, &responses[first], &losses_[first],
                &at.slopes[first]);
    const double level = forecast, inverse = 1 / unit_;
    for (size_t k = 0, i = first; k < plain.size(); ++k, ++i) {
      const double probability = instance_.probability(i), excess = (losses_[i] - level) * inverse;
      zeta[i] = probability == 0 ? 0 : p == 2 ? std::max(excess, 0.0) : power(excess, exponent);
      plain[k] = probability * at.slopes[i];
      worst[k] = plain[k] * zeta[i];
    }
  });
  measure(instance_, losses_, at);
  const auto [mean, norm, objective] = at.value;

  // zeta^q is zeta times the excess that it came from.
  const double moment =
      (instance_.expectation(zeta, losses_) + (mean - forecast) * instance_.expectation(zeta)) /
      unit_;
  const bool usable =
      moment > 1e-100 && moment < 1e100 &&
      (p - 1) * std::abs(forecast - mean) * objective <=
          0.3 * norm * prove(at, std::move(zeta), std::pow(moment, 1 - 1 / p), sums);
  if (!usable) {
    Norm worst(instance_, at.excess, p);
    std::vector<double> pulls = instance_.weighted(worst.gradient);
    for (size_t i = 0; i < rows; ++i) pulls[i] *= at.slopes[i];
    search_.charge();
    sums[1] = combine_rows(instance_.table, pulls);
    prove(at, std::move(worst.gradient), 1, sums);
  }

  if (distance > 0)
    curvature_ = dot(vectors::difference(sums[0], gradient_), move) / (2 * distance);
  x_ = at.x;
  gradient_ = std::move(sums[0]);
  mean_ = mean;
  if (norm > 0) unit_ = norm;
  search_.consider(at);
  return at;
}

// By convexity, E w F lies above its tangent plane at x.
double FitPass::prove(Evaluation& at, std::vector<double> zeta, double size,
                      const std::array<std::vector<double>, 2>& sums) const {
  std::vector<double> gradient = sums[1];
  vectors::scale(instance_.risk.c / size, zeta);
  vectors::scale(instance_.risk.c / size, gradient);
  vectors::add(1 - instance_.expectation(zeta), sums[0], gradient);
  const double fall = dot(gradient, at.x) - linear_minimum(instance_.domain, gradient);
  const double height = at.value.mean + instance_.expectation(zeta, losses_);
  at.bound = {height - fall, std::move(zeta), std::move(gradient)};
  return fall;
}

}  // namespace lprisk::detail
