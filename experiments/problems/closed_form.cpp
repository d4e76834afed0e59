// The problems whose h is a formula.
#include <array>
#include <cmath>
#include <numbers>

#include <boost/random/bernoulli_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <fmt/format.h>

#include <lprisk/experiments/problems/problems.hpp>
#include <lprisk/solver/domains/geometry.hpp>

namespace lprisk::experiments::problems {
namespace {

using Sample = std::function<double(ConstVector x, Engine& engine, Vector subgradient)>;

class Simulator final : public Oracle {
 public:
  explicit Simulator(Sample sample) : sample_(std::move(sample)) {}
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    return sample_(x, engine, subgradient);
  }

 private:
  Sample sample_;
};

/// (E xi_+^p)^(1/p) for a standard normal xi.
double normal_semideviation(double p) {
  const double log_moment =
      (p / 2 - 1) * std::numbers::ln2 + std::lgamma((p + 1) / 2) - std::log(std::numbers::pi) / 2;
  return std::exp(log_moment / p);
}

}  // namespace

Problem distant_z(std::size_t dimension, Simplex::Prox prox) {
  const auto sample = [](ConstVector x, Engine& engine, Vector g) {
    std::uint64_t bits = 0;
    for (std::size_t j = 0; j < x.size(); ++j, bits >>= 1U) {
      if (j % 64 == 0) bits = engine();
      g[j] = 2 * static_cast<int>(bits & 1U) - 1;
    }
    g[0] -= 1;
    return detail::dot(g, x);
  };
  // xi . x is symmetric, so its upper half holds half of its variance.
  const double corner = std::sqrt(0.5);
  return {.name = fmt::format("distant z, n = {}{}", dimension,
                              prox == Simplex::Prox::entropy ? ", entropy" : ""),
          .oracle = std::make_shared<Simulator>(sample),
          .domain = std::make_shared<Simplex>(dimension, prox),
          .risk = {},
          .objective = [=](ConstVector x) { return corner * std::sqrt(detail::dot(x, x)) - x[0]; },
          .optimum = corner - 1,
          .semideviation = corner};
}

Problem cone(double noise, const Risk& risk) {
  validate(risk);
  detail::require(noise >= 0 && noise <= 1, "the cone's noise", noise, "it must lie in [0, 1]");
  static constexpr std::array kTip{0.5, -0.3, 0.2, 0.4};
  constexpr double kTilt = 0.7;
  const double unit = normal_semideviation(risk.p);
  const double slope = risk.c * unit;
  const auto sample = [=](ConstVector x, Engine& engine, Vector g) {
    boost::random::normal_distribution<double> normal;
    double value = noise * normal(engine) - kTilt * slope * x[0];
    for (std::size_t j = 0; j < kTip.size(); ++j) {
      g[j] = normal(engine);
      value += g[j] * (x[j] - kTip[j]);
    }
    g[0] -= kTilt * slope;
    return value;
  };
  const auto objective = [=](ConstVector x) {
    return slope * (std::sqrt(detail::squared_distance(x, kTip) + noise * noise) - kTilt * x[0]);
  };
  const double cosine = std::sqrt(1 - kTilt * kTilt);
  return {.name = fmt::format("cone, noise {}", noise),
          .oracle = std::make_shared<Simulator>(sample),
          .domain = std::make_shared<Ball>(kTip.size(), 2),
          .risk = risk,
          .objective = objective,
          .optimum = slope * (noise * cosine - kTilt * kTip[0]),
          .semideviation = unit * noise / cosine};
}

Problem rare_loss(double probability, const Risk& risk) {
  static constexpr std::array kSlopes{1.0, -0.01};
  const std::array probabilities{probability, 1 - probability};
  const RiskValue at_one = evaluate(risk, {kSlopes, probabilities});
  const auto sample = [=](ConstVector x, Engine& engine, Vector g) {
    g[0] = boost::random::bernoulli_distribution<double>(probability)(engine) ? kSlopes[0]
                                                                              : kSlopes[1];
    return g[0] * x[0];
  };
  const double best = at_one.objective < 0 ? 1 : 0;
  return {.name = fmt::format("rare loss, probability {}", probability),
          .oracle = std::make_shared<Simulator>(sample),
          .domain = std::make_shared<Box>(1, 0, 1),
          .risk = risk,
          .objective = [=](ConstVector x) { return at_one.objective * x[0]; },
          .optimum = best * at_one.objective,
          .semideviation = best * at_one.semideviation};
}

}  // namespace lprisk::experiments::problems
