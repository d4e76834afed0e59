// The prox function of the adaptive method, with its norms and its steps.
//
// On a built-in domain it is quadratic, and its matrix is the second moment of the latest
// subgradients. That makes the path the same in any units and, with a full matrix, in any linear
// coordinates. A domain of the user's keeps its own.
//
// Steps are added up before they are projected, so a coordinate that belongs at a bound stays there
// instead of bouncing with the noise (Duchi and Ruan, 2021). What they add up to is the pressure
// on the constraints.
#pragma once

#include <variant>

#include <lprisk/solver/adaptive/prox/ball_steps.hpp>
#include <lprisk/solver/adaptive/prox/own_steps.hpp>
#include <lprisk/solver/adaptive/prox/pivoting_steps.hpp>
#include <lprisk/solver/adaptive/prox/projected_steps.hpp>
#include <lprisk/solver/adaptive/prox/second_moment.hpp>

namespace lprisk::detail {

class ProxFunction {
 public:
  ProxFunction(const Domain& domain, ConstVector start);

  /// A copy with the same metric, whose steps begin at x with no pressure.
  [[nodiscard]] ProxFunction restarted(ConstVector x) const;

  /// Null on a user's domain, and until the first refresh. Until then the domain's own prox serves.
  [[nodiscard]] const Metric* metric() const { return metric_.get(); }
  [[nodiscard]] double dual_norm(ConstVector direction) const;
  /// The root of 2 V(from, to).
  [[nodiscard]] double distance(ConstVector from, ConstVector to);

  /// Takes note of a step's direction, and of a vector with the second moment of a subgradient and
  /// with the dual norm `size`. Returns true if refresh() must come before the next step.
  [[nodiscard]] bool learn(ConstVector direction, ConstVector v, double size);
  void refresh(ConstVector x);

  /// Moves x, which is the start or where the last step left it.
  void step(ConstVector direction, double length, Vector x);
  /// Keeps this share of the pressure on the constraints.
  void relax(double keep, ConstVector x);

 private:
  void adopt_metric(ConstVector x);
  [[nodiscard]] double width(std::size_t j) const;
  [[nodiscard]] double slope_along_path(ConstVector x);
  void fill_gaps(SecondMoment::Estimate& estimate) const;

  const Domain* domain_;
  std::shared_ptr<const LinearConstraints> set_;  ///< Of a built-in polytope.
  std::variant<OwnSteps, BallSteps, PivotingSteps, ProjectedSteps> steps_;
  std::optional<SecondMoment> moment_;
  std::shared_ptr<const Metric> metric_;
  double surprising_ = 0;  ///< A dual norm for which the metric is not fit.
  std::vector<double> move_;
  // Since the last refresh.
  std::vector<double> origin_;
  std::vector<double> direction_sum_;
  double steps_taken_ = 0;
};

}  // namespace lprisk::detail
