#include <cmath>
#include <numbers>

#include <boost/math/tools/minima.hpp>

#include <lprisk/experiments/studies/support/signs.hpp>
#include <lprisk/solver/domains/geometry.hpp>

namespace lprisk::experiments {
namespace {

constexpr double kGain = 0.35;  // About half of a sign's semideviation at p = 2.
constexpr double kLargestNoise = 0.5;

double sign(std::uint64_t bits) { return 2 * static_cast<int>(bits & 1U) - 1; }

template <class Sample>
std::shared_ptr<const Oracle> oracle_of(Sample sample) {
  struct Simulator final : Oracle {
    explicit Simulator(Sample draw) : draw(draw) {}
    double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
      return draw(x, engine, subgradient);
    }
    Sample draw;
  };
  return std::make_shared<Simulator>(sample);
}

// E (a xi + b xi')_+^order.
double upper_moment(double a, double b, double order) {
  return (std::pow(a + b, order) + std::pow(std::abs(a - b), order)) / 4;
}

}  // namespace

KnownProblem two_regimes(double noise, double p) {
  detail::require(noise >= 0 && noise <= kLargestNoise, "noise", noise, "it must lie in [0, 1/2]");
  const auto sample = [noise](ConstVector x, Engine& engine, Vector g) {
    const std::uint64_t bits = engine();
    g[0] = sign(bits) - kGain;
    g[1] = 1;
    return x[1] + x[0] * g[0] + noise * sign(bits >> 1U);
  };
  const auto spread = [=](double x) { return std::pow(upper_moment(x, noise, p), 1 / p); };
  const auto along = [=](double x) { return spread(x) - kGain * x; };
  const double best =
      noise == 0 ? 0 : boost::math::tools::brent_find_minima(along, 0.0, 1.0, 26).first;
  return {{.name = "two regimes",
           .oracle = oracle_of(sample),
           .domain = std::make_shared<Box>(2, 0, 1),
           .risk = {p, 1},
           .objective = [=](ConstVector x) { return x[1] + along(x[0]); },
           .optimum = along(best),
           .semideviation = spread(best)},
          {.lf = std::hypot(kGain, 1),
           .dx = std::numbers::sqrt2,
           .sigma_f = 1,
           .beta = std::hypot(1, kLargestNoise),
           .mf = std::pow(upper_moment(1, kLargestNoise, 2 * p), 1 / (2 * p)),
           .lg = p * std::pow(1 + kLargestNoise, p - 1) / std::numbers::sqrt2,
           .dv2 = 0.25}};
}

// xi . x is symmetric, so its upper half holds half of each even moment. Its variance is at most 1,
// and its fourth moment at most 3.
KnownProblem two_good_assets(std::size_t n, Simplex::Prox prox) {
  detail::require(n >= 2, "n", static_cast<double>(n), "it must be at least 2");
  const auto sample = [](ConstVector x, Engine& engine, Vector g) {
    std::uint64_t bits = 0;
    for (std::size_t j = 0; j < x.size(); ++j, bits >>= 1U) {
      if (j % 64 == 0) bits = engine();
      g[j] = sign(bits);
    }
    g[0] -= 1;
    g[1] -= 1;
    return detail::dot(g, x);
  };
  const auto domain = std::make_shared<Simplex>(n, prox);
  const bool entropy = prox == Simplex::Prox::entropy;
  const double noise = entropy ? 1 : std::sqrt(static_cast<double>(n));
  return {
      {.name = "two good assets",
       .oracle = oracle_of(sample),
       .domain = domain,
       .risk = {},
       .objective = [](ConstVector x) { return std::sqrt(detail::dot(x, x) / 2) - x[0] - x[1]; },
       .optimum = -0.5,
       .semideviation = 0.5},
      {.lf = entropy ? 0.5 : std::numbers::sqrt2,
       .dx = domain->diameter(),
       .sigma_f = noise,
       .beta = 1,
       .mf = std::pow(1.5, 0.25),
       .lg = std::numbers::sqrt2 * noise,
       .dv2 = domain->squared_radius()}};
}

KnownProblem spiked_bet(const Spike& spike, double fourth_moment) {
  detail::require(spike.chance >= 0 && spike.chance < 0.25, "a spike's chance", spike.chance,
                  "it must lie in [0, 1/4)");
  const auto sample = [size = spike.size,
                       below = static_cast<std::uint64_t>(spike.chance * 0x1p65)](
                          ConstVector x, Engine& engine, Vector g) {
    const std::uint64_t bits = engine();
    g[0] = sign(bits) * (bits < below ? size : 1) - kGain;
    return x[0] * g[0];
  };
  const double slope = std::sqrt(0.5 + spike.chance * (spike.size * spike.size - 1)) - kGain;
  const double deviation = std::pow(2 * fourth_moment, 0.25);
  return {{.name = "spiked bet",
           .oracle = oracle_of(sample),
           .domain = std::make_shared<Box>(1, 0, 1),
           .risk = {},
           .objective = [slope](ConstVector x) { return slope * x[0]; }},
          {.lf = kGain,
           .dx = 1,
           .sigma_f = deviation,
           .beta = deviation,
           .mf = std::pow(fourth_moment, 0.25),
           .lg = 2 * std::sqrt(fourth_moment),
           .dv2 = 0.125}};
}

}  // namespace lprisk::experiments
