// A worst-case density lambda + zeta for a replicate, made one batch at a time. It keeps three
// rules exactly, and the lower bound rests on these alone: lambda is fixed before its batch is
// seen, the whole has mass 1, and zeta has a q-norm of at most c, where 1/p + 1/q = 1.
#pragma once

#include <lprisk/solver/adaptive/gap/taper.hpp>
#include <lprisk/solver/sampling/sampler.hpp>

namespace lprisk::detail {

/// Running means. Poor values loosen the bound, but cannot make it wrong.
struct LossProfile {
  double mean = 0;
  double semideviation = 0;
  double mean_zeta = 0;
  double range = 0;  ///< Of the losses within a batch.
};

class Density {
 public:
  Density(const Risk& risk, const LossProfile& start)
      : risk_(risk), origin_(start.mean), recent_(start) {}

  /// Multiplies the scale of each call by its density.
  void apply(const WeightedBatch& batch, const Batch& answers, const Sampler& sampler);

  /// The weighted sum of density times loss, once the last batch is in.
  [[nodiscard]] double weighted_loss() const { return origin_ + loss_; }
  [[nodiscard]] const LossProfile& recent() const { return recent_; }

 private:
  [[nodiscard]] double next_lambda(const WeightedBatch& batch) const;
  [[nodiscard]] double threshold(ConstVector losses, double rate);
  [[nodiscard]] double take_room(const WeightedBatch& batch, double norm);

  Risk risk_;
  double origin_;  ///< Losses are summed relative to it, so a large offset costs no digits.
  LossProfile recent_;
  double loss_ = 0;
  double mass_ = 1;  ///< Still to be given out.
  double room_ = 1;  ///< The same for the weighted sum of (zeta / c)^q.
};

}  // namespace lprisk::detail
