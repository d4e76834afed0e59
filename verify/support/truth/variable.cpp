#include <algorithm>
#include <cmath>

#include <lprisk/verify/support/truth/variable.hpp>

namespace lprisk::verify {
namespace {

double upper_power(double value, double order) { return value > 0 ? std::pow(value, order) : 0; }

}  // namespace

Variable Variable::map(const Function& f) const {
  Variable image = *this;
  for (double& value : image.values) value = f(value);
  return image;
}

double Variable::mean() const {
  // Rounding must not move the mean of a constant.
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return std::clamp(dot(values, probabilities), *least, *most);
}

double Variable::mean_square() const {
  return map([](double value) { return value * value; }).mean();
}

double Variable::variance() const {
  return map([centre = mean()](double value) { return value - centre; }).mean_square();
}

double Variable::magnitude() const {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

double Variable::upper_moment(double y, double order) const {
  double sum = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    sum += probabilities[i] * upper_power(values[i] - y, order);
  }
  return sum;
}

double Variable::upper_norm(double y, double order) const {
  return std::pow(upper_moment(y, order), 1 / order);
}

double Variable::tail_scale(double order) const {
  const double largest = magnitude();
  if (largest == 0) return 0;
  const Variable powers = map([&](double v) { return std::pow(std::abs(v) / largest, order); });
  const auto surplus = [&](double rate) {
    return std::log(powers.map([&](double power) { return std::exp(rate * power); }).mean()) - 1;
  };
  return largest / std::pow(first_nonnegative(surplus, 1, 700), 1 / order);
}

double z_factor(double p) { return std::pow(p, 1 / (p - 1)); }

double kappa(const Risk& risk) {
  return risk.c * (risk.p - 1) * std::pow(risk.p, -risk.p / (risk.p - 1));
}

double risk_of(const Variable& f, const Risk& risk) {
  return f.mean() + risk.c * f.upper_norm(f.mean(), risk.p);
}

double lagrangian(double f, const Risk& risk, const Auxiliary& at) {
  return lagrangian(Variable{{f}, {1}}, risk, at);
}

double lagrangian(const Variable& f, const Risk& risk, const Auxiliary& at) {
  return risk.c * f.upper_moment(at.y, risk.p) / std::pow(at.z, risk.p - 1) + at.y +
         kappa(risk) * at.z + at.lambda * (f.mean() - at.y);
}

theory::Partials partials(double f, const Risk& risk, const Auxiliary& at) {
  const auto [p, c] = risk;
  const double weight = c * p * upper_power(f - at.y, p - 1) / std::pow(at.z, p - 1);
  return {.f = weight + at.lambda,
          .y = -weight + 1 - at.lambda,
          .z = -c * (p - 1) * upper_power(f - at.y, p) / std::pow(at.z, p) + kappa(risk),
          .lambda = f - at.y};
}

}  // namespace lprisk::verify
