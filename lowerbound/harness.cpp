#include <algorithm>
#include <cmath>

#include <lprisk/lowerbound/harness.hpp>
#include <lprisk/solver/sampling/streams.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::lowerbound {
namespace {

using detail::Purpose;
using detail::require;

constexpr std::uint64_t kLongestWait = std::uint64_t{1} << 63U;

Score play_one_sign(const HardInstance& instance, const Player& player, const Match& match) {
  const auto n = static_cast<double>(match.repetitions);
  const double largest = instance.error(-instance.x_star());
  double sum = 0;
  double squares = 0;
  double calls = 0;
  for (std::uint32_t repetition = 0; repetition < match.repetitions; ++repetition) {
    const detail::Streams streams{match.seed, repetition};
    const Opponent opponent(instance, match.budget, streams.engine(Purpose::evaluation));
    const double x = player(opponent, streams.engine(Purpose::start)());
    require(std::abs(x) <= instance.family().d / 2, "the player's answer", x, "it must lie in X");
    sum += instance.error(x);
    squares += std::pow(instance.error(x), 2);
    calls += static_cast<double>(match.budget - opponent.calls_left());
  }
  // Maurer and Pontil (2009), Theorem 4, for each of two sides and two signs.
  const double mean = sum / n;
  const double variance = std::max(0.0, squares - n * mean * mean) / (n - 1);
  const double log_term = std::log(8 / (1 - match.confidence));
  const double margin =
      std::sqrt(2 * variance * log_term / n) + 7 * largest * log_term / (3 * (n - 1));
  return {mean, std::max(0.0, mean - margin), std::min(largest, mean + margin), calls / n};
}

}  // namespace

Opponent::Opponent(HardInstance instance, std::uint64_t budget, const Engine& engine)
    : instance_(std::move(instance)), engine_(engine), calls_left_(budget), wait_(draw_wait()) {
  // Longer waits are cut to this, which must not bring a spike within the budget.
  require(budget <= kLongestWait, "budget", static_cast<double>(budget), "it must be at most 2^63");
}

// A geometric variate, by inversion. Extended precision keeps all 64 random bits, and log1p keeps
// an alpha that 1 - alpha would round away.
std::uint64_t Opponent::draw_wait() const {
  const long double uniform = static_cast<long double>(engine_()) * 0x1p-64L;
  const long double wait =
      std::log1p(-uniform) / std::log1p(-static_cast<long double>(instance_.alpha()));
  return static_cast<std::uint64_t>(std::min<long double>(wait, kLongestWait));
}

double Opponent::sample(ConstVector x, Engine& /*engine*/, Vector subgradient) const {
  if (calls_left_ == 0) throw InvalidInput("the player made more calls than its budget allows");
  --calls_left_;
  const bool spike = wait_ == 0;
  wait_ = spike ? draw_wait() : wait_ - 1;
  return instance_.answer(x[0], spike, subgradient);
}

void Opponent::skip_usual_calls() const {
  const std::uint64_t skipped = std::min(wait_, calls_left_);
  wait_ -= skipped;
  calls_left_ -= skipped;
}

Score play(const HardInstance& instance, const Player& player, const Match& match) {
  require(match.repetitions >= 2 && match.repetitions < (std::uint64_t{1} << 32U), "repetitions",
          static_cast<double>(match.repetitions), "it must be at least 2 and below 2^32");
  require(match.confidence > 0 && match.confidence < 1, "confidence", match.confidence,
          "it must lie in (0, 1)");
  const Score one = play_one_sign(instance, player, match);
  const Score other = play_one_sign(instance.mirrored(), player, match);
  return {std::max(one.error, other.error), std::max(one.low, other.low),
          std::max(one.high, other.high), (one.mean_calls + other.mean_calls) / 2};
}

}  // namespace lprisk::lowerbound
