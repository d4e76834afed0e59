// Steps that size themselves. Each of x, y and lambda moves by
//   (a distance) * (its direction) / sqrt(sum of its squared directions so far),
// which is AdaGrad-norm, with the distance taken from the path itself as in DoG (Ivgi, Hinder and
// Carmon, 2023). So the iterates do not depend on the units of F or of x.
#pragma once

#include <lprisk/solver/stepper.hpp>

namespace lprisk::detail {

class AdaptiveStepper final : public Stepper {
 public:
  AdaptiveStepper(const Domain& domain, Point start);

  /// Prepares for a run with this batch size, in which F has about this spread.
  void begin_run(std::size_t batch, double spread);
  /// The calls behind the steps so far.
  [[nodiscard]] double calls() const { return calls_; }

  [[nodiscard]] std::unique_ptr<Stepper> clone() const override;
  [[nodiscard]] const Point& point() const override { return u_; }
  [[nodiscard]] double weight() const override;
  [[nodiscard]] Interval y_range() const override;
  void advance(const Direction& l) override;

 private:
  /// The sum of squares under the root. Old runs fade from it, as their z may have been far off.
  struct Squares {
    double earlier = 0;
    double this_run = 0;
    /// Adds a direction of this size, and returns 1 / sqrt(sum).
    double rate(double size);
    void begin_run(double calls, double run_calls);
  };

  const Domain* domain_;
  Point u_;
  std::vector<double> origin_;
  std::vector<double> anchor_;
  std::vector<double> pull_;  ///< The steps since the anchor, added up before any projection.
  double x_reach_;
  double y_anchor_ = 0;
  double y_reach_ = 0;
  Squares x_squares_;
  Squares y_squares_;
  Squares lambda_squares_;
  double batch_ = 1;
  double calls_ = 0;
  double run_calls_ = 0;
};

}  // namespace lprisk::detail
