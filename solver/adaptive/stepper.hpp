// Steps that size themselves, so that the iterates do not depend on the units of F or of x.
//
// x takes AdaGrad-norm steps: a distance over the root of the summed squared directions. The
// distance is read from the path itself, as in DoG (Ivgi, Hinder and Carmon, 2023). The steps are
// added up before they are projected, so a coordinate that belongs at a bound stays there instead
// of bouncing with the noise (Duchi and Ruan, 2021).
//
// y and lambda step along each other's derivative, which is Newton's direction for that pair
// without its damping term. So y follows E F, and lambda follows 1 - E zeta. The plain gradient
// step would circle the saddle point, and at large p one extreme loss would throw y far off.
#pragma once

#include <lprisk/solver/smd/stepper.hpp>

namespace lprisk::detail {

class AdaptiveStepper final : public Stepper {
 public:
  AdaptiveStepper(const Domain& domain, Point start);

  /// Prepares for a run with this batch size, in which F has about this semideviation.
  void begin_run(std::size_t batch, double spread);
  /// The calls behind the steps so far.
  [[nodiscard]] double calls() const { return calls_; }

  [[nodiscard]] std::unique_ptr<Stepper> clone() const override;
  [[nodiscard]] const Point& point() const override { return u_; }
  /// Grows with time, so that the average forgets the start.
  [[nodiscard]] double weight() const override { return batch_ * (calls_ + batch_); }
  /// y needs no bounds. This is the range over which RDA measures a run's gap.
  [[nodiscard]] Interval y_range() const override { return {u_.y - spread_, u_.y + spread_}; }
  void advance(const Direction& l) override;

 private:
  void advance_x(ConstVector direction, double damping);
  [[nodiscard]] double distance_from(ConstVector x) const;

  const Domain* domain_;
  Point u_;
  double batch_ = 1;
  double spread_ = 0;
  double tail_weight_ = 0;  ///< A running mean of zeta.
  double calls_ = 0;
  double run_calls_ = 0;

  std::vector<double> anchor_;
  std::vector<double> pull_;  ///< x is the prox step from the anchor along this sum of steps.
  double earlier_squares_ = 0;
  double run_squares_ = 0;

  std::vector<double> origin_;
  std::vector<double> run_origin_;
  double reach_ = 0;         ///< How far x has been from its origin.
  double recent_reach_ = 0;  ///< The same within the last few runs.
};

}  // namespace lprisk::detail
