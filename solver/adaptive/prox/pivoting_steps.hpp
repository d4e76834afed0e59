// Steps on a polytope, in a full metric.
//
// As a step is lengthened from 0, x and the multipliers move along straight lines until a
// constraint is met or a multiplier falls to 0. One pivot of the matrix [M C'; C 0] then gives the
// next lines. So a step costs O(n^2), and as much again for each constraint that it takes up or
// lets go.
#pragma once

#include <memory>

#include <lprisk/solver/adaptive/prox/metric.hpp>
#include <lprisk/solver/domains/domain.hpp>

namespace lprisk::detail {

class PivotingSteps {
 public:
  PivotingSteps(const Domain& domain, std::shared_ptr<const LinearConstraints> set);

  void adopt(const Metric& metric, ConstVector x);
  void relax(double keep, ConstVector x);
  void step(ConstVector direction, double length, Vector x);

 private:
  /// The bounds of a coordinate, or after those, a limit.
  struct Constraint {
    double low = 0, high = 0;
    double value = 0;
    int side = 0;           ///< 1 if held at `high`, -1 at `low`, 0 if free.
    double multiplier = 0;  ///< It has the sign of `side`, but for an equality.
    double freedom = 0;     ///< The most that its value has yielded to a unit force.
  };

  [[nodiscard]] bool can_move(std::size_t i) const;
  void pivot(std::size_t i, bool forward);
  void set_side(std::size_t i, int side);
  void find_rates(ConstVector direction);
  [[nodiscard]] double room(std::size_t i) const;
  void measure_limits(Vector x);

  const Domain* domain_;
  std::shared_ptr<const LinearConstraints> set_;
  std::vector<Constraint> constraints_;
  RowList tableau_;  ///< Pivoted on the free coordinates and the held limits.
  std::vector<double> forces_;
  std::vector<double> rates_;  ///< Of the value if free, and of the multiplier if held.
};

}  // namespace lprisk::detail
