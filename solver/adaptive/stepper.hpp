// The adaptive method's step in (x, y, lambda). path.hpp has the part in x.
//
// y and lambda step along each other's derivative, which is Newton's direction for that pair
// without its damping term. So y follows E F, and lambda follows 1 - E zeta. The plain gradient
// step would circle the saddle point, and at large p one extreme loss would throw y far off.
#pragma once

#include <lprisk/solver/adaptive/path.hpp>
#include <lprisk/solver/smd/stepper.hpp>

namespace lprisk::detail {

class AdaptiveStepper final : public Stepper {
 public:
  AdaptiveStepper(const Saddle& saddle, Point start);

  /// Prepares for a run with this batch size, in which F has about this semideviation.
  void begin_run(std::size_t batch, double spread);

  /// The calls behind the steps so far, and behind those of this run.
  [[nodiscard]] double calls() const { return calls_; }
  [[nodiscard]] double run_calls() const { return run_calls_; }
  /// The variance of one call's (F - y)_+^p over its squared mean: roughly, one call in this many
  /// carries the semideviation.
  [[nodiscard]] double rarity() const { return rarity_; }
  /// The mean distance of a batch's mean from y in this run. It is at most twice the semideviation,
  /// unless x moves faster than y can follow.
  [[nodiscard]] double lag() const { return run_calls_ > 0 ? lag_sum_ / run_calls_ : 0; }
  [[nodiscard]] const ProxFunction& prox() const { return path_.prox(); }

  [[nodiscard]] std::unique_ptr<Stepper> clone() const override;
  [[nodiscard]] const Point& point() const override { return u_; }
  /// Grows with time, so that the average forgets the start.
  [[nodiscard]] double weight() const override { return batch_ * (calls_ + batch_); }
  /// y needs no bounds. This is the range over which RDA measures a run's gap.
  [[nodiscard]] Interval y_range() const override { return {u_.y - spread_, u_.y + spread_}; }
  void advance(const Direction& l) override;

 private:
  [[nodiscard]] bool went_uphill(const Direction& l) const;
  void measure_rarity(const Direction& l);
  [[nodiscard]] double tail_call_weight(const Direction& l, double zeta) const;

  const theory::Lifting* lifting_;
  Point u_;
  Path path_;
  double batch_ = 1;
  double spread_ = 0;
  double calls_ = 0;
  double run_calls_ = 0;
  double lag_sum_ = 0;
  double last_lag_ = 0;
  double last_moment_ = 1;
  double rarity_ = 0;
  double mean_zeta_ = 0;
  bool retreated_ = false;
};

}  // namespace lprisk::detail
