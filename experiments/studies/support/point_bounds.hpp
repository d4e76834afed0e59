// Bounds on the gap at a point that is a chosen way from the optimum. A run seldom ends at a point
// whose gap is near its bound, so runs alone would hardly test that bound.
#pragma once

#include <lprisk/experiments/problems/problems.hpp>
#include <lprisk/solver/adaptive/gap/replicates.hpp>

namespace lprisk::experiments {

class PointBounds {
 public:
  /// The point lies between a short run's answer and an extreme point of X. Its gap is `gap` if
  /// there is one such on that segment.
  PointBounds(const problems::Problem& problem, double gap, std::uint64_t seed);

  [[nodiscard]] double gap() const { return problem_.gap(x_); }
  [[nodiscard]] detail::BoundOutcome bound(const detail::BoundRequest& request) const;

 private:
  const problems::Problem& problem_;
  detail::Saddle saddle_;
  std::vector<double> x_;
  std::optional<detail::ProxFunction> prox_;  ///< The short run's.
};

}  // namespace lprisk::experiments
