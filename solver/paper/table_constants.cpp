#include <algorithm>
#include <cmath>

#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/paper/table_constants.hpp>
#include <lprisk/solver/sampling/saddle.hpp>
#include <lprisk/solver/subgaussian/light_tail_scale.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;

// For each row, the most that these can be anywhere in X.
struct RowBounds {
  explicit RowBounds(size_t rows) : excess(rows), deviation(rows), gradient(rows), noise(rows) {}
  std::vector<double> excess;     // (F - f)_+
  std::vector<double> deviation;  // |F - f|
  std::vector<double> gradient;   // |F'|
  std::vector<double> noise;      // |F' - f'|
  double mean_gradient = 0;       // |f'|
};

Interval range_over(const Domain& domain, ConstVector a) {
  std::vector<double> x(a.size());
  domain.minimise_linear(a, x);
  const double low = dot(a, x);
  std::vector<double> negated(a.size());
  std::transform(a.begin(), a.end(), negated.begin(), std::negate());
  domain.minimise_linear(negated, x);
  return {low, std::max(low, dot(a, x))};
}

// F - f = (a - E a) . x is linear, so these bounds are attained.
RowBounds linear_bounds(const Scenarios& table, const Domain& domain) {
  RowBounds bounds(table.rows());
  bounds.mean_gradient = domain.dual_norm(table.mean_row());
  std::vector<double> centred(table.columns());
  for (size_t i = 0; i < table.rows(); ++i) {
    for (size_t j = 0; j < centred.size(); ++j) centred[j] = table.row(i)[j] - table.mean_row()[j];
    const Interval range = range_over(domain, centred);
    bounds.excess[i] = std::max(range.high, 0.0);
    bounds.deviation[i] = std::max(range.high, -range.low);
    bounds.gradient[i] = domain.dual_norm(table.row(i));
    bounds.noise[i] = domain.dual_norm(centred);
  }
  return bounds;
}

// A convex loss and its slope are largest at an end of the range of a . x. Each loss here is least
// at an end, or where the prediction equals the response.
RowBounds convex_bounds(const Scenarios& table, const Domain& domain) {
  RowBounds bounds(table.rows());
  const Loss& loss = table.loss();
  std::vector<double> least(table.rows());
  std::vector<double> most(table.rows());
  for (size_t i = 0; i < table.rows(); ++i) {
    const auto [low, high] = range_over(domain, table.row(i));
    const double b = table.responses()[i];
    most[i] = std::max(loss.value(low, b), loss.value(high, b));
    least[i] = std::min(
        {loss.value(low, b), loss.value(high, b), loss.value(std::clamp(b, low, high), b)});
    const double slope = std::max(std::abs(loss.slope(low, b)), std::abs(loss.slope(high, b)));
    bounds.gradient[i] = slope * domain.dual_norm(table.row(i));
  }
  const double least_mean = theory::mean({least, table.probabilities()});
  const double most_mean = theory::mean({most, table.probabilities()});
  bounds.mean_gradient = theory::mean({bounds.gradient, table.probabilities()});
  for (size_t i = 0; i < table.rows(); ++i) {
    bounds.excess[i] = std::max(most[i] - least_mean, 0.0);
    bounds.deviation[i] = std::max(bounds.excess[i], most_mean - least[i]);
    bounds.noise[i] = bounds.gradient[i] + bounds.mean_gradient;
  }
  return bounds;
}

}  // namespace

ScaledConstants derive_constants(const Scenarios& scenarios, const Domain& domain, double p) {
  const RowBounds bounds = scenarios.loss().kind == Loss::Kind::linear
                               ? linear_bounds(scenarios, domain)
                               : convex_bounds(scenarios, domain);
  const auto law = [&](ConstVector values) { return Law{values, scenarios.probabilities()}; };
  const auto norm = [&](ConstVector values, double order) {
    return theory::upper_norm(law(values), 0, order);
  };
  const double beta = norm(bounds.deviation, 2);
  // The unit L_f D_X makes R = 2. The floor keeps the samples for y0 few when f is nearly flat.
  const double extent = std::max(bounds.mean_gradient * domain.diameter(), beta / 30);
  const double unit = extent > 0 ? extent : 1;

  // G' = p (F - f)_+^(p-1) (F' - f'). The cap only keeps an absurd budget finite.
  std::vector<double> tail_gradient(scenarios.rows());
  for (size_t i = 0; i < tail_gradient.size(); ++i) {
    const double power = std::min(std::pow(bounds.excess[i] / unit, p - 1), 1e200);
    tail_gradient[i] = p * power * bounds.noise[i] / unit;
  }
  const theory::LightTails tails{.sigma1 = light_tail_scale(law(bounds.gradient), 2) / unit,
                                 .sigma2 = light_tail_scale(law(bounds.deviation), 2) / unit,
                                 .sigma3 = light_tail_scale(law(tail_gradient), 2),
                                 .sigma4 = light_tail_scale(law(bounds.excess), 2 * p) / unit};
  return {{.lf = bounds.mean_gradient / unit,
           .dx = domain.diameter(),
           .sigma_f = norm(bounds.noise, 2) / unit,
           .beta = beta / unit,
           .mf = norm(bounds.excess, 2 * p) / unit,
           .lg = norm(tail_gradient, 2),
           .dv2 = domain.squared_radius(),
           .norm_ratio = domain.norm_ratio(),
           .light_tails = tails},
          unit};
}

}  // namespace lprisk::detail
