#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include <lprisk/verify/support/truth/ellipsoid.hpp>
#include <lprisk/verify/support/truth/problem.hpp>

namespace lprisk::verify {
namespace {

void raise_to(Constants& k, const Constants& other) {
  for (const auto field :
       {&Constants::lf, &Constants::sigma_f, &Constants::beta, &Constants::mf, &Constants::lg}) {
    k.*field = std::max(k.*field, other.*field);
  }
  if (!k.light_tails || !other.light_tails) return;
  using Tails = theory::LightTails;
  for (const auto field : {&Tails::sigma1, &Tails::sigma2, &Tails::sigma3, &Tails::sigma4}) {
    *k.light_tails.*field = std::max(*k.light_tails.*field, *other.light_tails.*field);
  }
}

}  // namespace

double Problem::answer(ConstVector x, std::size_t scenario, Vector gradient) const {
  const double u = dot(slopes[scenario], x) + offsets[scenario];
  double factor = 1;
  if (shape == Shape::absolute) factor = u == 0 ? 0 : std::copysign(1.0, u);
  if (shape == Shape::squared) factor = 2 * u;
  for (std::size_t i = 0; i < gradient.size(); ++i) gradient[i] = factor * slopes[scenario][i];
  return shape == Shape::squared ? u * u : factor * u;
}

Vec Problem::subgradient(ConstVector x, std::size_t scenario) const {
  Vec gradient(set.dimension);
  answer(x, scenario, gradient);
  return gradient;
}

Variable Problem::variable(const std::function<double(std::size_t)>& of) const {
  Variable result{Vec(probabilities.size()), probabilities};
  for (std::size_t i = 0; i < probabilities.size(); ++i) result.values[i] = of(i);
  return result;
}

Variable Problem::losses(ConstVector x) const {
  return variable([&](std::size_t i) { return loss(x, i); });
}

double Problem::magnitude() const {
  double largest = 0;
  for (const Vec& x : set.vertices()) largest = std::max(largest, losses(x).magnitude());
  return largest;
}

Constants Problem::constants_at(ConstVector x, bool light_tails) const {
  const double p = risk.p;
  const Variable f = losses(x);
  const Variable deviation = f.map([mean = f.mean()](double value) { return value - mean; });
  const Variable excess = deviation.map([](double value) { return std::max(value, 0.0); });
  Vec mean_gradient(set.dimension);
  for (std::size_t i = 0; i < probabilities.size(); ++i) {
    mean_gradient = plus(mean_gradient, probabilities[i], subgradient(x, i));
  }
  const Variable noise = variable(
      [&](std::size_t i) { return set.dual_norm(plus(subgradient(x, i), -1, mean_gradient)); });
  const Variable g_gradient = variable(
      [&](std::size_t i) { return p * std::pow(excess.values[i], p - 1) * noise.values[i]; });

  Constants k{.lf = set.dual_norm(mean_gradient),
              .dx = set.diameter(),
              .sigma_f = std::sqrt(noise.mean_square()),
              .beta = std::sqrt(deviation.mean_square()),
              .mf = excess.upper_norm(0, 2 * p),
              .lg = std::sqrt(g_gradient.mean_square()),
              .dv2 = set.divergence(set.centre(), set.vertices()[0])};
  if (set.kind == Set::Kind::entropy) k.norm_ratio = std::sqrt(static_cast<double>(set.dimension));
  if (light_tails) {
    const Variable gradient =
        variable([&](std::size_t i) { return set.dual_norm(subgradient(x, i)); });
    k.light_tails = {gradient.tail_scale(2), deviation.tail_scale(2), g_gradient.tail_scale(2),
                     excess.tail_scale(2 * p)};
  }
  return k;
}

Constants Problem::constants(bool light_tails) const {
  std::vector<Vec> points = set.vertices();
  const Vec last = points.back();
  for (int i = 1; i < 8; ++i) points.push_back(between(points[0], last, i / 8.0));
  points.push_back(optimum().x);
  Constants k = constants_at(set.centre(), light_tails);
  for (const Vec& x : points) raise_to(k, constants_at(x, light_tails));
  return k;
}

Vec Problem::minimiser(const Objective& objective, double scale,
                       std::optional<std::pair<double, double>> y_range) const {
  // On a simplex the last weight follows from the others. After the free ones comes y.
  const bool box = set.kind == Set::Kind::box;
  const std::size_t free = set.dimension - (box ? 0 : 1);
  Region region{.dimension = free + (y_range ? 1 : 0), .summed = box ? 0 : free};
  std::fill_n(region.high.begin(), free, set.width);
  if (y_range) std::tie(region.low[free], region.high[free]) = *y_range;

  Vec x(set.dimension);
  const auto move_to = [&](const Coordinates& at) {
    std::copy_n(at.begin(), free, x.begin());
    if (!box) x.back() = 1 - std::accumulate(x.begin(), x.end() - 1, 0.0);
  };
  Variable f{Vec(probabilities.size()), probabilities};
  std::vector<Vec> gradients = slopes;
  Vec derivatives(probabilities.size() + 1);
  const auto tangent = [&](const Coordinates& at, Coordinates& slope) {
    move_to(at);
    for (std::size_t i = 0; i < gradients.size(); ++i) f.values[i] = answer(x, i, gradients[i]);
    const double value = objective(f, at[free], derivatives);
    for (std::size_t i = 0; i < gradients.size(); ++i) {
      const double last = box ? 0 : gradients[i].back();
      for (std::size_t j = 0; j < free; ++j) slope[j] += derivatives[i] * (gradients[i][j] - last);
    }
    slope[free] = derivatives.back();
    return value;
  };
  const Coordinates best = minimise_convex(tangent, region, 1e-13 * scale);
  move_to(best);
  if (y_range) x.push_back(best[free]);
  return x;
}

Optimum Problem::optimum() const {
  // h is the mean of F under the density 1 + zeta - E zeta, where zeta = c ((F - f)_+ / s)^(p-1).
  const auto objective = [&](const Variable& f, double, Vec& derivatives) {
    const double mean = f.mean();
    const double s = f.upper_norm(mean, risk.p);
    for (std::size_t i = 0; i < f.values.size(); ++i) {
      const double excess = f.values[i] - mean;
      derivatives[i] = excess > 0 && s > 0 ? risk.c * std::pow(excess / s, risk.p - 1) : 0;
    }
    const double mean_zeta = dot(probabilities, derivatives);
    for (std::size_t i = 0; i < f.values.size(); ++i) {
      derivatives[i] = probabilities[i] * (1 + derivatives[i] - mean_zeta);
    }
    return mean + risk.c * s;
  };
  const Vec x = minimiser(objective, magnitude());
  const Variable f = losses(x);
  return {x, h(x), z_factor(risk.p) * f.upper_norm(f.mean(), risk.p)};
}

}  // namespace lprisk::verify
