#include <lprisk/solver/exact/smoothing.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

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

/// Rounds r_+ and updates `kink`, after a step of this length. The bend is the primal-dual one of
/// Chan, Golub and Mulet: it stays large while the estimate disagrees with the slope, which keeps
/// Newton's steps from bouncing across the kink. At a central point it is the true one.
Jet follow(Kink& kink, double r, double mu, double length) {
  const double t = r / (2 * mu), root = std::sqrt(t * t + 1), sum = root + std::abs(t);
  const double inverse = 1 / root, large = sum * inverse / 2, small = inverse / (2 * sum);
  const double slope = t > 0 ? large : small, rest = t > 0 ? small : large;
  const double moved =
      kink.estimate + length * (kink.slope - kink.estimate) + kink.rate * (t - kink.position);
  const double estimate = length > 0 ? std::clamp(moved, 0.0, 1.0) : slope;
  kink = {t, slope, estimate, (estimate * rest + slope * (1 - estimate)) * inverse};
  return {mu * (t > 0 ? sum : 1 / sum), slope, kink.rate / (2 * mu)};
}

/// The slope is (e + delta)_+ - (e - delta)_+ - delta, rounded. No term here cancels another.
Jet rounded_huber(double error, double delta, double mu) {
  const double e = std::abs(error);
  const Jet near = rounded_plus(delta - e, mu), far = rounded_plus(-delta - e, mu);
  const double beyond = mu * (mu / near.value);  // The rounded (e - delta)_+.
  const double slope = e * delta / (delta + beyond + far.value);
  return {
      (e * slope + delta * (beyond + far.value)) / 2 + mu * mu * std::log(near.value / far.value),
      std::copysign(slope, error), near.slope - far.slope};
}

Jet rounded_loss(const Loss& loss, double u, double b, double mu, Kink& kink, double length) {
  const double error = u - b;
  const auto kinked = [&](Jet base, double rate) {
    const Jet plus = follow(kink, rate * error, mu, length);
    return Jet{base.value + plus.value, base.slope + rate * plus.slope, rate * (rate * plus.bend)};
  };
  switch (loss.kind) {
    case Loss::Kind::linear:
      break;
    case Loss::Kind::squared:
      return {error * error, 2 * error, 2};
    case Loss::Kind::absolute:
      return kinked({-error, -1, 0}, 2);
    case Loss::Kind::huber:
      return rounded_huber(error, loss.delta, mu / loss.delta);
    case Loss::Kind::logistic: {
      const double odds = std::exp(-std::abs(u)), share = 1 / (1 + odds);
      return {std::max(-b * u, 0.0) + std::log1p(odds), -b * share * (b * u > 0 ? odds : 1),
              odds * share * share};
    }
    case Loss::Kind::hinge:
      return kinked({0, 0, 0}, -b);
    case Loss::Kind::newsvendor:
      return kinked({(loss.cost - loss.price) * u, loss.cost - loss.price, 0}, loss.price);
  }
  return {u, 1, 0};
}

}  // namespace

std::vector<double> rounding_widths(const Instance& instance) {
  std::vector<double> widths(instance.scenarios.rows(), 1.0);
  const ConstVector probabilities = instance.scenarios.probabilities();
  for (std::size_t i = 0; i < probabilities.size(); ++i) {
    const double share = probabilities[i] * static_cast<double>(widths.size());
    if (share > 0) widths[i] = std::clamp(std::pow(share, -1 / instance.risk.p), 1.0, 1e30);
  }
  return widths;
}

Smoothed::Smoothed(const Instance& instance, ConstVector u, double mu, ConstVector widths,
                   const Smoothed* before, double length)
    : slopes(u.size(), 1.0),
      bends(u.size()),
      zeta(u.size()),
      stiffness(u.size()),
      kinks(before != nullptr ? before->kinks
                              : std::vector<Kink>((instance.linear ? 1 : 2) * u.size())) {
  const std::size_t rows = u.size();
  std::vector<double> values(u.begin(), u.end());
  for (std::size_t i = 0; i < rows && !instance.linear; ++i) {
    const Jet loss =
        rounded_loss(instance.scenarios.loss(), u[i], instance.scenarios.responses()[i],
                     mu * widths[i], kinks[rows + i], length);
    values[i] = loss.value;
    slopes[i] = loss.slope;
    bends[i] = loss.bend;
  }
  const double mean = instance.expectation(values);
  const double level = instance.centring * mean + instance.threshold;
  // Beyond this order the powers lose their digits. A smaller order only shrinks the set of zeta,
  // so the bounds stay valid.
  const double p = std::min(instance.risk.p, 2e8), c = instance.risk.c, offset = (p - 1) * mu;
  for (std::size_t i = 0; i < rows; ++i) {
    const Jet plus = follow(kinks[i], values[i] - level, mu * widths[i], length);
    values[i] = plus.value + offset;
    zeta[i] = c * plus.slope;
    stiffness[i] = c * ((p - 1) * plus.slope * plus.slope / values[i] + plus.bend);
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
  value = instance.mean_weight * mean + c * (norm.value - offset);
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
