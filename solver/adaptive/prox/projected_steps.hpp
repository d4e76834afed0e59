// Steps on a polytope, in a metric with few factors.
//
// Scale each coordinate by the root of its diagonal entry, and give each factor f a coordinate of
// its own, tied to f . x by an equality. The metric is then Euclidean, and a step is a projection.
// Each limit gets such a coordinate too, so that all the pressure on the constraints is kept in how
// far the unprojected point lies beyond the bounds.
#pragma once

#include <memory>

#include <lprisk/solver/adaptive/prox/metric.hpp>
#include <lprisk/solver/domains/domain.hpp>

namespace lprisk::detail {

class ProjectedSteps {
 public:
  explicit ProjectedSteps(std::shared_ptr<const LinearConstraints> set) : set_(std::move(set)) {}

  void adopt(const Metric& metric, ConstVector x);
  void relax(double keep, ConstVector x);
  void step(ConstVector direction, double length, Vector x);

 private:
  [[nodiscard]] double clipped(std::size_t j) const;
  void add_coordinate(ConstVector coefficients, double low, double high, bool is_factor);

  std::shared_ptr<const LinearConstraints> set_;
  std::vector<double> origin_;  ///< The lifted coordinates measure from here,
  std::vector<double> units_;   ///< in these units.
  LinearConstraints lifted_;
  std::vector<double> point_;  ///< Clipped to the lifted bounds, it is x.
};

}  // namespace lprisk::detail
