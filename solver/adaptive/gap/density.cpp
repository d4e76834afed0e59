#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/gap/density.hpp>
#include <lprisk/solver/adaptive/gap/excess.hpp>
#include <lprisk/solver/domains/geometry.hpp>

namespace lprisk::detail {

// Both budgets are steered back towards the weight that is left. If each batch merely took its
// share, they would drift from it as the weights fall, and in the end starve the density.
double Density::next_lambda(const WeightedBatch& batch) const {
  const double most = mass_ / batch.weight;
  if (batch.is_last()) return most;
  return std::clamp(2 * mass_ / batch.left - 1 - recent_.mean_zeta, 0.0, most);
}

// A batch gets the share of the room that it is likely to have of the remaining p-th moment, which
// gives all batches much the same z.
double Density::take_room(const WeightedBatch& batch, double norm) {
  const double later =
      (batch.left - batch.weight) * power(recent_.semideviation / norm, Exponent(risk_.p));
  const double plenty = std::min(room_ / batch.left, 1.5);
  const double taken =
      room_ * std::min(1.0, plenty * plenty * batch.weight / (batch.weight + later));
  room_ -= taken;
  return taken;
}

// The running mean, unless the batch's own is further from that than chance explains. Then the
// point has moved, and a zeta that followed the move would magnify the next step.
double Density::threshold(ConstVector losses, double rate) {
  if (losses.size() < 4) return recent_.mean;
  const auto count = static_cast<double>(losses.size());
  const auto [least, most] = std::minmax_element(losses.begin(), losses.end());
  const double mean = sum_over(losses.size(), [&](std::size_t i) { return losses[i]; }) / count;
  if (!std::isfinite(mean)) return recent_.mean;
  recent_.range += rate * (*most - *least - recent_.range);
  const double chance = 2 * std::max(recent_.range, *most - *least) / std::sqrt(count);
  const double rounding = 1e-14 * std::abs(mean);  // Equal losses must not exceed their mean.
  return std::clamp(recent_.mean, mean - chance, mean + chance) + rounding;
}

void Density::apply(const WeightedBatch& batch, const Batch& answers, const Sampler& sampler) {
  const auto [p, c] = risk_;
  const double lambda = next_lambda(batch);
  // lambda cannot be negative, so zeta itself must hold back when the mass runs short.
  const double thrift = std::min(1.0, 2 * mass_ / batch.left);
  mass_ = std::max(0.0, mass_ - batch.weight * lambda);

  const double rate = std::min(2 * batch.share(), 0.5);
  const double y = threshold(answers.values, rate);
  const BatchExcess excess = excess_over(y, answers, p, sampler);
  recent_.semideviation = join_norms(1 - rate, recent_.semideviation, rate, excess.norm, p);

  double height = 0;  // zeta = height r^(p-1), so zeta^q = height^q r^p.
  if (excess.norm > 0) {
    const double room = take_room(batch, excess.norm) / (batch.weight * excess.full_power);
    height = std::min(thrift * c * power(room, Exponent(1 - 1 / p)),
                      mass_ / (batch.weight * excess.slope_power));
  }
  weigh_excess(y, answers, p, excess.top, height, lambda);

  const double mean_zeta = height * excess.slope_power;
  mass_ = std::max(0.0, mass_ - batch.weight * mean_zeta);
  loss_ += batch.weight * ((lambda + mean_zeta) * (y - origin_) + lambda * excess.mean +
                           height * excess.top * excess.full_power);
  recent_.mean += rate * (y - recent_.mean + excess.mean);
  recent_.mean_zeta += rate * (mean_zeta - recent_.mean_zeta);
}

}  // namespace lprisk::detail
