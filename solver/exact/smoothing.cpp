#include <lprisk/solver/exact/smoothing.hpp>
#include <lprisk/solver/exact/vectors.hpp>

namespace lprisk::detail {
namespace {

struct Jet {
  double value, slope, bend;
};

Jet rounded_plus(double r, double mu) {
  const double t = r / (2 * mu), root = std::sqrt(t * t + 1), sum = root + std::abs(t);
  const double value = t > 0 ? sum : 1 / sum, inverse = 1 / root;
  return {mu * value, value * inverse / 2, inverse * inverse * inverse / (4 * mu)};
}

/// base + the rounded positive part of rate * (u - b).
Jet with_kink(Jet base, double rate, double distance, double mu) {
  const Jet plus = rounded_plus(rate * distance, mu);
  return {base.value + plus.value, base.slope + rate * plus.slope, rate * (rate * plus.bend)};
}

Jet rounded_loss(const Loss& loss, double u, double b, double mu) {
  const double error = u - b;
  switch (loss.kind) {
    case Loss::Kind::linear:
      break;
    case Loss::Kind::squared:
      return {error * error, 2 * error, 2};
    case Loss::Kind::absolute:
      return with_kink({-error, -1, 0}, 2, error, mu);
    case Loss::Kind::huber: {
      // The quadratic part widens with mu. Outside it, the bend only keeps Newton's steps finite.
      const double delta = loss.delta, width = delta + mu / delta, distance = std::abs(error);
      if (distance <= width)
        return {delta * error * error / (2 * width), delta * error / width, delta / width};
      return {delta * (distance - width / 2), std::copysign(delta, error),
              mu / distance / distance};
    }
    case Loss::Kind::logistic: {
      const double odds = std::exp(-std::abs(u)), share = 1 / (1 + odds);
      return {std::max(-b * u, 0.0) + std::log1p(odds), -b * share * (b * u > 0 ? odds : 1),
              odds * share * share};
    }
    case Loss::Kind::hinge:
      return with_kink({0, 0, 0}, -b, error, mu);
    case Loss::Kind::newsvendor:
      return with_kink({(loss.cost - loss.price) * u, loss.cost - loss.price, 0}, loss.price, error,
                       mu);
  }
  return {u, 1, 0};
}

}  // namespace

Smoothed::Smoothed(const Instance& instance, ConstVector u, double mu, double first_mu)
    : slopes(u.size(), 1.0), bends(u.size()), zeta(u.size()), stiffness(u.size()) {
  const std::size_t rows = u.size();
  std::vector<double> values(u.begin(), u.end());
  for (std::size_t i = 0; i < rows && !instance.linear; ++i) {
    const Jet loss =
        rounded_loss(instance.scenarios.loss(), u[i], instance.scenarios.responses()[i], mu);
    values[i] = loss.value;
    slopes[i] = loss.slope;
    bends[i] = loss.bend;
  }
  const double mean = instance.expectation(values);
  const double level = instance.centring * mean + instance.threshold;
  // A smaller order only shrinks the set of zeta, so the bounds stay valid.
  const double p = std::min(instance.risk.p, 8 * first_mu / mu), c = instance.risk.c;
  for (std::size_t i = 0; i < rows; ++i) {
    const Jet plus = rounded_plus(values[i] - level, mu);
    values[i] = plus.value;
    zeta[i] = c * plus.slope;
    stiffness[i] = c * ((p - 1) * plus.slope * plus.slope / plus.value + plus.bend);
  }
  const ConstVector probabilities = instance.scenarios.probabilities();
  for (std::size_t i = 0; i < probabilities.size(); ++i) {
    if (probabilities[i] == 0) values[i] = 0;
  }
  const Norm norm(instance, values, p);
  for (std::size_t i = 0; i < rows; ++i) {
    zeta[i] *= norm.gradient[i];
    stiffness[i] *= norm.gradient[i];
  }
  coupling = (p - 1) / (c * norm.value);
  density = instance.density(zeta);
  value = instance.mean_weight * mean + c * norm.value;
  size = std::abs(mean) + norm.value;
}

std::vector<double> Smoothed::pulls() const {
  std::vector<double> result = density;
  for (std::size_t i = 0; i < result.size(); ++i) result[i] *= slopes[i];
  return result;
}

Bound Smoothed::bound_after(const Instance& instance, ConstVector du) const {
  std::vector<double> change(du.size());
  for (std::size_t i = 0; i < du.size(); ++i) change[i] = slopes[i] * du[i];
  const double shift = instance.centring * instance.expectation(change);
  for (double& dr : change) dr -= shift;
  const double shrink = coupling * vectors::dot(instance.weighted(zeta), change);
  for (std::size_t i = 0; i < du.size(); ++i)
    change[i] = stiffness[i] * change[i] - shrink * zeta[i];

  const double mean_change = instance.centring * instance.expectation(change);
  std::vector<double> moved = pulls();
  for (std::size_t i = 0; i < du.size(); ++i) {
    moved[i] += (change[i] - mean_change) * slopes[i] + density[i] * bends[i] * du[i];
  }
  vectors::add(1, zeta, change);
  return bound_from(instance, std::move(change), moved);
}

}  // namespace lprisk::detail
