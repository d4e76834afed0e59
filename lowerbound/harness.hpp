// Plays a method against a hard instance and its mirror image, on the same sequences of spikes.
#pragma once

#include <functional>

#include <lprisk/lowerbound/hard_instance.hpp>

namespace lprisk::lowerbound {

/// The oracle that a method meets. It hides the sign of t, and it draws the spikes from an engine
/// of its own, so the method cannot foresee them. It keeps count, so it serves one thread only.
class Opponent final : public Oracle {
 public:
  /// Throws InvalidInput for a budget above 2^63.
  Opponent(HardInstance instance, std::uint64_t budget, const Engine& engine);

  [[nodiscard]] Box domain() const { return instance_.domain(); }
  [[nodiscard]] Risk risk() const { return instance_.risk(); }
  [[nodiscard]] std::uint64_t calls_left() const { return calls_left_; }

  /// Throws InvalidInput once the budget is spent.
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override;
  /// Spends every call before the next spike, or the whole budget if that comes first. It takes
  /// constant time, which makes budgets such as 1e12 playable.
  void skip_usual_calls() const;

 private:
  [[nodiscard]] std::uint64_t draw_wait() const;

  HardInstance instance_;
  mutable Engine engine_;
  mutable std::uint64_t calls_left_;
  mutable std::uint64_t wait_;  ///< The usual calls before the next spike.
};

/// A method. It may call the opponent until the budget is spent, and returns its x.
/// `seed` is for its own randomness, and is the same against +t and -t.
using Player = std::function<double(const Opponent& opponent, std::uint64_t seed)>;

struct Match {
  std::uint64_t budget = 1000;
  std::uint64_t repetitions = 1000;
  std::uint64_t seed = 1;
  double confidence = 0.95;
};

struct Score {
  double error = 0;  ///< The larger of the mean errors against +t and against -t.
  /// The expected error on the worse sign lies between these with the match's confidence. The
  /// interval is the empirical Bernstein bound, which needs no normal approximation.
  double low = 0;
  double high = 0;
  double mean_calls = 0;
};

/// Throws InvalidInput if the player answers outside X or passes its budget.
[[nodiscard]] Score play(const HardInstance& instance, const Player& player, const Match& match);

}  // namespace lprisk::lowerbound
