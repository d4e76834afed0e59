#include <cmath>
#include <numeric>

#include <lprisk/experiments/studies/support/hard_pair.hpp>
#include <lprisk/lowerbound/minimax.hpp>
#include <lprisk/theory/errors.hpp>
#include <lprisk/theory/schedules.hpp>

namespace lprisk::experiments {
namespace {

constexpr double kShockChance = 0.25;
constexpr double kCalmChance = 1 - kShockChance;
constexpr double kShock = 12;
constexpr double kStake = 4;
constexpr double kLargestBias = 0.5;

class Coin final : public Oracle {
 public:
  /// `bias` is the mean of a toss. On one stream, opposite biases give opposite tosses.
  explicit Coin(double bias)
      : likelier_below_(static_cast<std::uint64_t>(kCalmChance * (1 + std::abs(bias)) * 0x1p63)),
        likelier_(std::copysign(kStake, bias)) {}

  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    const std::uint64_t drawn = engine();
    if (drawn >= static_cast<std::uint64_t>(kCalmChance * 0x1p64)) return kShock;
    subgradient[0] = drawn < likelier_below_ ? likelier_ : -likelier_;
    return subgradient[0] * x[0];
  }

 private:
  std::uint64_t likelier_below_;
  double likelier_;
};

class Tilted final : public Oracle {
 public:
  Tilted(lowerbound::HardInstance instance, double cost)
      : instance_(std::move(instance)), cost_(cost) {}

  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    const double loss = instance_.sample(x, engine, subgradient);
    subgradient[0] += cost_;
    return loss + cost_ * x[0];
  }

 private:
  lowerbound::HardInstance instance_;
  double cost_;
};

// On an interval about 0, where h has this slope.
problems::Problem linear_member(std::shared_ptr<const Oracle> oracle, double length, double p,
                                double slope) {
  return {.name = "hard pair",
          .oracle = std::move(oracle),
          .domain = std::make_shared<Box>(1, -length / 2, length / 2),
          .risk = {p, 1},
          .objective = [=](ConstVector x) { return slope * x[0] + std::abs(slope) * length / 2; }};
}

double slope_of(const lowerbound::HardInstance& instance) {
  return -instance.error(0) / instance.x_star();
}

// |f'|, and the largest F - f on X.
double mean_slope(double bias) { return kCalmChance * kStake * bias; }
double largest_excess(double bias) { return kCalmChance * kShock + mean_slope(bias) / 2; }

// Only a shock lies above the mean, so h = f + q^(1/p) (shock - f), and the error is linear in x.
// An answer is then a randomised test between the coins, and the best is the majority of the
// tosses. This finds the calls after which it is wrong one time in four, which is an error of eps.
double majority_calls(double bias) {
  // The law of heads less tails. It ends with mean and deviation below 1 / bias, so a range ten
  // times as wide loses nothing.
  const auto tie = static_cast<std::size_t>(10 / bias);
  std::vector<double> lead(2 * tie + 1);
  std::vector<double> next(lead.size());
  lead[tie] = 1;
  for (int calls = 0;; ++calls) {
    const double behind = std::accumulate(lead.data(), lead.data() + tie, 0.0);
    if (behind + lead[tie] / 2 <= 0.25) return calls;
    for (std::size_t i = 1; i + 1 < lead.size(); ++i) {
      next[i] = kShockChance * lead[i] +
                kCalmChance / 2 * ((1 + bias) * lead[i - 1] + (1 - bias) * lead[i + 1]);
    }
    lead.swap(next);
  }
}

}  // namespace

HardPair spike_pair(const lowerbound::Target& target) {
  const lowerbound::HardInstance instance = lowerbound::instance_for(target);
  const auto member = [&](const lowerbound::HardInstance& one) {
    return linear_member(std::make_shared<lowerbound::HardInstance>(one), target.d, target.p,
                         slope_of(one));
  };
  const double minimax = lowerbound::minimax_calls(instance, target.eps);
  return {.members = {member(instance), member(instance.mirrored())},
          .risk = instance.risk(),
          .constants = instance.constants(),
          .eps = target.eps,
          .z_star = target.z_star,
          .lower_calls = lowerbound::theorem8_calls(target),
          .minimax_calls = minimax,
          .likely_calls = minimax * target.p * (target.z_star < 100 * target.eps ? 75 : 220)};
}

// Until a spike comes the first and last members look alike. Their slopes are as -1 to 3, so the
// best answer is then -D/4, which errs on both by 3/4 of what the midpoint does without the cost.
HardPair tilted_pair(const lowerbound::Target& target) {
  const lowerbound::Target doubled{2 * target.eps, 0, target.p, target.l, target.d};
  const lowerbound::HardInstance instance = lowerbound::instance_for(doubled);
  const double half = -slope_of(instance) / 2;
  const auto member = [&](const lowerbound::HardInstance& one, double cost) {
    return linear_member(std::make_shared<Tilted>(one, cost), target.d, target.p,
                         slope_of(one) + cost);
  };
  theory::Constants constants = instance.constants();
  constants.lf += 3 * half;
  constants.light_tails.reset();
  const double minimax = lowerbound::minimax_calls(instance, target.eps / 0.75);
  return {.members = {member(instance, half), member(instance, 3 * half),
                      member(instance.mirrored(), half)},
          .risk = instance.risk(),
          .constants = constants,
          .eps = target.eps,
          .lower_calls = lowerbound::theorem8_calls(doubled),
          .minimax_calls = minimax,
          .likely_calls = minimax * target.p * 600};
}

HardPair coin_pair(double p, double eps) {
  const double tail = std::pow(kShockChance, 1 / p);
  const double bias = 4 * eps / ((1 - tail) * mean_slope(1));
  detail::require(bias > 0 && bias <= kLargestBias, "eps", eps, "the coin's bias must be <= 1/2");
  const auto member = [&](double sign) {
    return linear_member(std::make_shared<Coin>(sign * bias), 1, p, 4 * eps * sign);
  };
  const double lf = mean_slope(kLargestBias);
  const double excess = largest_excess(kLargestBias);
  const double spread = std::sqrt(kShockChance * kCalmChance) * (kShock + kStake / 2);
  const double divergence = kCalmChance * bias * std::log((1 + bias) / (1 - bias));
  const double minimax = majority_calls(bias);
  return {.members = {member(1), member(-1)},
          .risk = {p, 1},
          .constants = {.lf = lf,
                        .dx = 1,
                        .sigma_f = std::sqrt(kCalmChance) * kStake,
                        .beta = std::hypot(spread, kStake / 2),
                        .mf = std::sqrt(tail) * excess,
                        .lg = std::sqrt(kShockChance) * p * std::pow(excess, p - 1) * lf,
                        .dv2 = 0.125},
          .eps = eps,
          .z_star = theory::Lifting({p, 1}).optimal_z(tail * largest_excess(0)),
          .lower_calls = 0.5 / divergence,
          .minimax_calls = minimax,
          .likely_calls = 20 * p * std::pow(eps, -2)};
}

double theorem_calls(const HardPair& pair) {
  const theory::Schedule theorem(pair.constants, pair.risk,
                                 {.eps = pair.eps, .z_star = pair.z_star});
  return theorem.calls(theorem.z_min()) + theorem.selection_calls(theorem.z_min());
}

}  // namespace lprisk::experiments
