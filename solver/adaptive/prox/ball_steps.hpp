// Steps on a ball, in a learned metric.
//
// With the ball's multiplier nu, a prox step solves
//   (M + nu+ I) (x+ - x) = -step - (nu+ - nu) (x - centre).
// The matrix on the left is renewed only when nu has halved or doubled, which only changes the prox
// function. Then nu+ is the root of a quadratic, and a step needs no factorisation.
#pragma once

#include <lprisk/solver/adaptive/prox/metric.hpp>
#include <lprisk/solver/domains/ball.hpp>

namespace lprisk::detail {

class BallSteps {
 public:
  explicit BallSteps(const Ball& ball);

  void adopt(const Metric& metric, ConstVector x);
  void relax(double keep, ConstVector x);
  void step(ConstVector direction, double length, Vector x);

 private:
  void shift_by(double shift);
  [[nodiscard]] bool pull_back(ConstVector x);

  const Ball* ball_;
  std::vector<double> centre_;
  double multiplier_ = 0;
  double shift_ = 0;
  std::vector<double> diagonal_;  ///< Of M, before the shift.
  Metric shifted_;                ///< M + shift I
  std::vector<double> move_, normal_, outward_;
  std::vector<double> target_;  ///< x+, from the centre and in radii.
};

}  // namespace lprisk::detail
