#include <array>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/lowerbound/hard_instance.hpp>
#include <lprisk/solver/subgaussian/light_tail_scale.hpp>
#include <lprisk/theory/errors.hpp>
#include <lprisk/theory/lifting.hpp>

namespace lprisk::lowerbound {
namespace {

using std::abs;
using std::pow;

constexpr double kTwoTo64 = 0x1p64;

double spike_probability(const Family& family, double t) {
  const double tau = family.tau();
  detail::require(t != 0 && abs(t) < tau / 2, "t", t,
                  fmt::format("it must satisfy 0 < |t| < tau / 2 = {}", tau / 2));
  const double alpha = pow(abs(t) / tau, 2 * family.p / (2 * family.p - 1));
  detail::require(alpha > 1e-150, "t", t, "it is so small that a spike's square would overflow");
  return alpha;
}

}  // namespace

double Family::tau() const {
  const theory::Lifting lifting({p, 1});
  detail::require_positive("L", l);
  detail::require_positive("D", d);
  detail::require_nonnegative("s0", s0);
  return pow(l, 1 / p) * pow(lifting.optimal_z(d + s0), (1 - p) / p);
}

theory::Constants Family::constants() const {
  const double sigma_f = pow(2, -(p - 1) / (2 * p - 1)) * tau();
  return {.lf = tau() / 2,
          .dx = d,
          .sigma_f = sigma_f,
          .beta = sigma_f * (d + s0),
          .mf = pow(l * (d + s0) / p, 1 / p),
          .lg = l,
          .dv2 = d * d / 8};
}

HardInstance::HardInstance(const Family& family, double t)
    : family_(family),
      t_(t),
      alpha_(spike_probability(family, t)),
      usual_value_(-abs(t) * family.s0 / (2 * (1 - alpha_))),
      alpha_bits_(static_cast<std::uint64_t>(alpha_ * kTwoTo64)) {}

// F - f on a spike. On any other call F - f is not positive.
double HardInstance::spike_excess(double x) const {
  return ((1 - alpha_) * f(x) + abs(t_) * family_.s0 / 2) / alpha_;
}

double HardInstance::g(double x) const { return alpha_ * pow(spike_excess(x), family_.p); }

double HardInstance::h(double x) const {
  return f(x) + pow(alpha_, 1 / family_.p) * spike_excess(x);
}

double HardInstance::error(double x) const {
  return (1 + (1 - alpha_) * pow(alpha_, 1 / family_.p - 1)) * f(x);
}

double HardInstance::z_star() const { return theory::Lifting(risk()).optimal_z(h(x_star())); }

theory::Constants HardInstance::constants() const {
  // Every moment is largest at the far end of X.
  const double p = family_.p;
  const double excess = spike_excess(-x_star());
  const double odds = alpha_ / (1 - alpha_);
  const double tail_gradient = p * pow(excess, p - 1) * abs(t_) / odds;
  const auto scale = [&](double usual, double spike, double order) {
    return detail::light_tail_scale({std::array{usual, spike}, std::array{1 - alpha_, alpha_}},
                                    order);
  };
  return {.lf = abs(t_),
          .dx = family_.d,
          .sigma_f = abs(t_) / std::sqrt(odds),
          .beta = excess * std::sqrt(odds),
          .mf = pow(alpha_, 1 / (2 * p)) * excess,
          .lg = std::sqrt(alpha_) * tail_gradient,
          .dv2 = family_.d * family_.d / 8,
          .light_tails = {{scale(0, abs(t_) / alpha_, 2), scale(odds * excess, excess, 2),
                           scale(0, tail_gradient, 2), scale(0, excess, 2 * p)}}};
}

double HardInstance::answer(double x, bool spike, Vector subgradient) const {
  subgradient[0] = spike ? -t_ / alpha_ : 0;
  return spike ? (f(x) + abs(t_) * family_.s0 / 2) / alpha_ : usual_value_;
}

// Compares a uniform number with alpha, 64 binary digits at a time, until they differ.
bool HardInstance::draw_spike(Engine& engine) const {
  double rest = alpha_;
  for (std::uint64_t bits = alpha_bits_; rest > 0;) {
    const std::uint64_t drawn = engine();
    if (drawn != bits) return drawn < bits;
    rest = rest * kTwoTo64 - static_cast<double>(bits);
    bits = static_cast<std::uint64_t>(rest * kTwoTo64);
  }
  return false;
}

double HardInstance::sample(ConstVector x, Engine& engine, Vector subgradient) const {
  return answer(x[0], draw_spike(engine), subgradient);
}

}  // namespace lprisk::lowerbound
