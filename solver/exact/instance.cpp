#include <lprisk/solver/exact/instance.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {

Instance::Instance(const TableProblem& problem, int threads)
    : TableProblem(problem),
      table{scenarios.entries(), scenarios.columns(), threads},
      linear(scenarios.loss().kind == Loss::Kind::linear),
      mean_weight(measure.with_mean ? 1 : 0),
      centring(measure.threshold ? 0 : 1),
      threshold(measure.threshold.value_or(0)),
      equal_(1 / static_cast<double>(scenarios.rows())) {}

double Instance::expectation(ConstVector values) const {
  const ConstVector probabilities = scenarios.probabilities();
  return probabilities.empty() ? equal_ * std::reduce(values.begin(), values.end())
                               : vectors::dot(probabilities, values);
}

double Instance::expectation(ConstVector a, ConstVector b) const {
  return scenarios.probabilities().empty() ? equal_ * vectors::dot(a, b)
                                           : vectors::dot(weighted({a.begin(), a.end()}), b);
}

std::vector<double> Instance::density(std::vector<double> zeta) const {
  const double shift = mean_weight - centring * expectation(zeta);
  // Only a loss that bends needs w >= 0. Its shift is at least 1 - c, but for rounding.
  for (double& value : zeta) value += linear ? shift : std::max(shift, 0.0);
  return zeta;
}

std::vector<double> Instance::weighted(std::vector<double> values) const {
  for (std::size_t i = 0; i < values.size(); ++i) values[i] *= probability(i);
  return values;
}

Norm::Norm(const Instance& instance, ConstVector values, double p) {
  const double largest = std::reduce(values.begin(), values.end(), 0.0,
                                     [](double a, double b) { return std::max(a, b); });
  gradient = powers(values, largest, p - 1);
  const double moment = instance.expectation(gradient, values) / largest;
  if (!(moment > 0)) return;
  const double root = std::pow(moment, 1 / p);
  value = largest * root;
  vectors::scale(root / moment, gradient);
}

}  // namespace lprisk::detail
