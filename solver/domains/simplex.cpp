#include <algorithm>
#include <cmath>
#include <numbers>

#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/domains/simplex.hpp>
#include <lprisk/solver/kernels/simplex_projection.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk {
namespace {

using detail::sum_over;
using std::size_t;

void multiply_weights(ConstVector from, ConstVector direction, double step, Vector to) {
  // A weight that underflowed to zero could never recover.
  constexpr double kLeastWeight = 1e-300;
  const double least = *std::min_element(direction.begin(), direction.end());
  double total = 0;
  for (size_t i = 0; i < to.size(); ++i) {
    to[i] = std::max(from[i], kLeastWeight) * std::exp(-step * (direction[i] - least));
    total += to[i];
  }
  for (double& weight : to) weight /= total;
}

}  // namespace

Simplex::Simplex(size_t dimension, Prox prox) : dimension_(dimension), prox_(prox) {
  detail::require(dimension > 0, "the dimension", 0, "it must be at least 1");
}

std::vector<double> Simplex::centre() const {
  return std::vector<double>(dimension_, 1 / static_cast<double>(dimension_));
}

double Simplex::diameter() const {
  if (dimension_ == 1) return 0;
  return prox_ == Prox::entropy ? 2 : std::numbers::sqrt2;
}

double Simplex::squared_radius() const {
  const auto n = static_cast<double>(dimension_);
  return prox_ == Prox::entropy ? std::log(n) : (1 - 1 / n) / 2;
}

void Simplex::prox(ConstVector from, ConstVector direction, double step, Vector to) const {
  if (prox_ == Prox::entropy) {
    multiply_weights(from, direction, step, to);
    return;
  }
  for (size_t i = 0; i < to.size(); ++i) to[i] = from[i] - step * direction[i];
  detail::project_onto_simplex(to);
}

void Simplex::minimise_linear(ConstVector direction, Vector to) const {
  const auto best = std::min_element(direction.begin(), direction.end()) - direction.begin();
  std::fill(to.begin(), to.end(), 0.0);
  to[static_cast<size_t>(best)] = 1;
}

double Simplex::divergence(ConstVector from, ConstVector to) const {
  if (prox_ == Prox::euclidean) return Domain::divergence(from, to);
  return sum_over(to.size(), [&](size_t i) {
    return to[i] > 0 ? to[i] * std::log(to[i] / std::max(from[i], 1e-300)) : 0.0;
  });
}

double Simplex::dual_norm(ConstVector direction) const {
  if (prox_ == Prox::euclidean) return detail::centred_norm(direction);
  const auto [least, largest] = std::minmax_element(direction.begin(), direction.end());
  return (*largest - *least) / 2;
}

double Simplex::norm_ratio() const {
  return prox_ == Prox::entropy ? std::sqrt(static_cast<double>(dimension_)) : 1;
}

std::optional<LinearConstraints> Simplex::linear_constraints() const {
  const std::vector<double> ones(dimension_, 1.0);
  return LinearConstraints{std::vector<double>(dimension_), ones, {{"the budget", ones, 1, 1}}};
}

}  // namespace lprisk
