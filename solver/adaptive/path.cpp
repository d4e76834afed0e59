#include <algorithm>
#include <cmath>
#include <utility>

#include <lprisk/solver/adaptive/path.hpp>
#include <lprisk/solver/domains/checked_prox.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {

Path::Path(const Domain& domain, ConstVector start)
    : domain_(&domain),
      prox_(domain, start),
      pace_(start.size()),
      direction_(start.size()),
      retreat_(start.size()),
      scratch_(start.size()),
      origin_(start.begin(), start.end()),
      period_origin_(origin_) {}

// Distances shrink with the metric, but grow with it only slowly: the origins move up instead. Else
// a metric that an outlier stiffened in one direction would lengthen the steps in all the others.
void Path::refresh_metric(ConstVector x) {
  const double from_start = prox_.distance(origin_, x);
  const double from_period = prox_.distance(period_origin_, x);
  prox_.refresh(x);
  const auto ratio = [&](Vector origin, double before) {
    if (!(before > 0)) return 1.0;
    constexpr double kMostGrowth = 1.25;
    const double growth = prox_.distance(origin, x) / before;
    if (growth <= kMostGrowth) return growth;
    for (std::size_t j = 0; j < x.size(); ++j) {
      origin[j] = std::lerp(x[j], origin[j], kMostGrowth / growth);
    }
    return kMostGrowth;
  };
  pace_.rescale(ratio(origin_, from_start), ratio(period_origin_, from_period));
}

// The difference of two batches' directions has the noise of every call in both, rare ones too, in
// one vector. With their mean added, it has the second moment of a single call. That holds the
// square of each call's weight, where the curvature holds about the weight itself, so the metric
// learns from the vector over the root of the weight. Returns the vector's dual norm.
double Path::observe(ConstVector direction, const BatchScale& batch, ConstVector x) {
  const double root = std::sqrt(std::max(batch.weight, std::exchange(last_weight_, batch.weight)));
  const double of_difference = std::sqrt(batch.calls / 2) / root;
  const double of_sum = 0.5 / root;
  const double scale = batch.share / pace_.unit;
  for (std::size_t j = 0; j < x.size(); ++j) {
    const double entry = scale * direction[j];
    scratch_[j] = of_difference * (entry - direction_[j]) + of_sum * (entry + direction_[j]);
    direction_[j] = entry;
  }
  const double size = prox_.dual_norm(scratch_);
  if (!prox_.learn(direction_, scratch_, size)) return root * size;
  refresh_metric(x);
  return root * prox_.dual_norm(scratch_);
}

// Across the domain is to the farther of the two corners that the direction points from and to.
Room Path::room(ConstVector x) {
  Room room{.rounding = prox_.metric() != nullptr ? 1e-12 * prox_.metric()->norm(x) : 0};
  for (int side = 0; side < 2; ++side) {
    vectors::scale(-1, direction_);
    domain_->minimise_linear(direction_, scratch_);
    room.across = std::max(room.across, prox_.distance(x, scratch_));
  }
  return room;
}

void Path::end_period(ConstVector x) {
  const double unit = pace_.unit;
  prox_.relax(pace_.end_period(room(x)), x);
  vectors::scale(unit / pace_.unit, direction_);
  std::copy(x.begin(), x.end(), period_origin_.begin());
}

void Path::retreat(ConstVector direction, double share, Vector x) {
  if (!pace_.begun()) return;
  pace_.shorten(share * (dot(direction, retreat_) / pace_.unit));
  vectors::add(1, retreat_, x);
  std::fill(retreat_.begin(), retreat_.end(), 0.0);
  checked_prox(*domain_, x, retreat_, 0, x);
  prox_ = prox_.restarted(x);
}

void Path::advance(ConstVector direction, const BatchScale& batch, Vector x) {
  if (pace_.unit == 0) pace_.unit = batch.share * vectors::largest_magnitude(direction);
  pace_.count(batch.calls, pace_.unit > 0 ? observe(direction, batch, x) : 0);
  if (!pace_.ready()) return;
  if (!pace_.begun()) pace_.begin(room(x));

  const double length =
      pace_.length(batch.calls, prox_.dual_norm(direction_), dot(direction_, retreat_));
  std::copy(x.begin(), x.end(), retreat_.begin());
  prox_.step(direction_, length, x);
  vectors::add(-1, x, retreat_);
  pace_.stepped(length, dot(direction_, retreat_));

  // The two distances cost as much as the step, and change little in one.
  if (std::exchange(measure_next_, !measure_next_)) {
    pace_.measure(prox_.distance(origin_, x), prox_.distance(period_origin_, x));
  }
  if (pace_.period_over()) end_period(x);
}

}  // namespace lprisk::detail
