// Each assumption says that some Z >= 0 has a mean of at most 1. By Markov's inequality, j of n
// independent blocks then all average t or more with probability at most C(n, j) / t^j. That needs
// no further moment, so a heavy tail or a rare spike cannot raise a false alarm.
//
// The assumptions speak of f and f', which are unknown. A first pass estimates them, and each limit
// is widened by the error that valid constants allow in those estimates.
#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/paper/audit.hpp>
#include <lprisk/solver/sampling/sampler.hpp>
#include <lprisk/solver/sampling/streams.hpp>
#include <lprisk/solver/subgaussian/light_tail_scale.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;
using Values = std::vector<double>;

constexpr double kRounding = 1e-9;

// F / unit and its subgradient: one call's, or a block's mean.
struct Answer {
  double value;
  Values gradient;
};

// For each call of a block. None is above the quantity that it stands for.
struct Block {
  Values spread;         // |F - the first pass's mean|
  Values noise;          // |F' - the first pass's mean|
  Values mean_gradient;  // The norm of that mean, once.
  Values gradient;       // |F'|
  Values deviation;      // |F - f|
  Values excess;         // (F - f)_+
  Values tail_gradient;  // p (F - f)_+^(p-1) times the noise
};

// E Z^order <= (constant + margin)^order, or for a light tail E exp((Z / constant)^order) <= e.
struct Limit {
  const char* name;
  double constant;
  double margin;
  Values Block::*z;
  double order;
  bool light_tail = false;
  Values sizes = {};  // For each block, the least bound that its own calls satisfy.

  void add(const Block& block) {
    const Law law{block.*z};
    sizes.push_back(light_tail ? light_tail_scale(law, order) : theory::upper_norm(law, 0, order));
  }

  // The log of a block's average, or by Jensen's inequality a lower bound on it.
  [[nodiscard]] double log_average(double size) const {
    const double ratio = size / (constant + margin) * (1 - 2 * kRounding);
    return light_tail ? std::pow(ratio, order) - 1 : order * std::log(ratio);
  }

  // A size that more blocks reach than chance allows, if there is one.
  [[nodiscard]] std::optional<double> exceeded(double false_alarm) {
    std::sort(sizes.rbegin(), sizes.rend());
    const auto n = static_cast<double>(sizes.size());
    double log_ways = 0;
    double j = 0;
    for (const double size : sizes) {
      if (size <= constant + margin) break;
      log_ways += std::log((n - j) / (j + 1));
      if (log_ways - ++j * log_average(size) < std::log(false_alarm / n)) return size;
    }
    return std::nullopt;
  }
};

// Each margin relies only on the constants before it.
std::vector<Limit> limits_of(const theory::Constants& k, double p, double root_block) {
  const double gradient_error = k.sigma_f * std::min(1.0, k.norm_ratio / root_block);
  const double tail_error =
      p * std::pow(k.mf, p - 1) * gradient_error;  // By Lyapunov and Minkowski
  std::vector<Limit> limits{{"beta", k.beta, k.beta / root_block, &Block::spread, 2},
                            {"sigma_f", k.sigma_f, gradient_error, &Block::noise, 2},
                            {"lf", k.lf, gradient_error, &Block::mean_gradient, 2},
                            {"mf", k.mf, 0, &Block::excess, 2 * p},
                            {"lg", k.lg, tail_error, &Block::tail_gradient, 2}};
  if (!k.light_tails) return limits;
  const auto [sigma1, sigma2, sigma3, sigma4] = *k.light_tails;
  // G' is known only in mean square, which sigma3 also bounds.
  limits.insert(limits.end(), {{"sigma1", sigma1, 0, &Block::gradient, 2, true},
                               {"sigma2", sigma2, 0, &Block::deviation, 2, true},
                               {"sigma3", sigma3, tail_error, &Block::tail_gradient, 2},
                               {"sigma4", sigma4, 0, &Block::excess, 2 * p, true}});
  return limits;
}

// The two passes at one point.
class Probe {
 public:
  // At z = infinity, y = 0 and lambda = 1, the direction of Algorithm 1 holds F' and -F.
  Probe(const Saddle& saddle, const Audit& audit, std::uint32_t index)
      : saddle_(saddle),
        audit_(audit),
        u_{audit.points[index], 0, 1},
        sampler_(saddle, u_.x.size(), std::numeric_limits<double>::infinity(),
                 Streams{audit.seed, index, 1}.engine(Purpose::evaluation),
                 "the test of the constants") {}

  [[nodiscard]] std::uint64_t calls() const { return sampler_.calls(); }

  // Adds each block of the second pass to the limits.
  void measure(std::vector<Limit>& limits, const Monitor& monitor) {
    std::vector<Answer> means;
    Values values;
    while (means.size() < kAuditBlocks) {
      if (monitor.halt()) return;
      values.push_back(means.emplace_back(ask(audit_.block)).value);
    }
    // A block's mean is within 3 standard errors of f eight times in nine, by Chebyshev's
    // inequality. So the median is too, but for a chance of (32 / 81)^32 < 2e-13.
    std::sort(values.begin(), values.end());
    const double median = values[kAuditBlocks / 2];
    const double error = 3 * audit_.claimed.constants.beta / std::sqrt(audit_.block);
    for (const Answer& mean : means) {
      if (monitor.halt()) return;
      const Block block = block_against(mean, {median - error, median + error});
      for (Limit& limit : limits) limit.add(block);
    }
  }

 private:
  Answer ask(size_t count) {
    Direction l{u_.x};
    sampler_.direction(u_, count, l);
    for (double& entry : l.x) entry /= audit_.claimed.unit;
    return {-l.lambda / audit_.claimed.unit, std::move(l.x)};
  }

  Block block_against(const Answer& mean, Interval f) {
    const double p = saddle_.lifting.risk().p;
    // A constant of 0 must survive the rounding in an oracle that has no noise.
    const double least_gradient = 1 / (1 + audit_.claimed.constants.dx);
    const double rounding = std::sqrt(dot(mean.gradient, mean.gradient)) + least_gradient;
    const auto norm = [&](ConstVector gradient) {
      return std::max(saddle_.domain.dual_norm(gradient) - kRounding * rounding, 0.0);
    };
    const auto beyond = [&](double difference) {
      return std::max(difference - kRounding * (1 + std::abs(mean.value)), 0.0);
    };

    Block block;
    block.mean_gradient = {norm(mean.gradient)};
    for (size_t i = 0; i < audit_.block; ++i) {
      auto [value, gradient] = ask(1);
      block.gradient.push_back(norm(gradient));
      for (size_t j = 0; j < gradient.size(); ++j) gradient[j] -= mean.gradient[j];
      const double noise = block.noise.emplace_back(norm(gradient));
      const double excess = block.excess.emplace_back(beyond(value - f.high));
      block.spread.push_back(beyond(std::abs(value - mean.value)));
      block.deviation.push_back(std::max(excess, beyond(f.low - value)));
      block.tail_gradient.push_back(p * std::min(std::pow(excess, p - 1), 1e150) * noise);
    }
    return block;
  }

  const Saddle& saddle_;
  const Audit& audit_;
  Point u_;
  Sampler sampler_;
};

}  // namespace

std::optional<std::string> contradiction(const Saddle& saddle, const Audit& audit,
                                         Monitor& monitor) {
  for (std::uint32_t index = 0; index < audit.points.size(); ++index) {
    std::vector<Limit> limits =
        limits_of(audit.claimed.constants, saddle.lifting.risk().p, std::sqrt(audit.block));
    Probe probe(saddle, audit, index);
    probe.measure(limits, monitor);
    monitor.calls.evaluation += probe.calls();
    // The other half of the false alarms is left for the medians.
    const auto tests = static_cast<double>(2 * audit.points.size() * limits.size());
    for (Limit& limit : limits) {
      if (const std::optional<double> size = limit.exceeded(kAuditFalseAlarm / tests)) {
        return fmt::format(
            "{} is {:.3g}, but blocks of {} samples reach {:.3g} too often (valid constants do so "
            "with probability below {:.0e})",
            limit.name, limit.constant, audit.block, *size, kAuditFalseAlarm);
      }
    }
  }
  return std::nullopt;
}

}  // namespace lprisk::detail
