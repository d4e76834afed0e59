#include <algorithm>
#include <cmath>
#include <numeric>

#include <lprisk/solver/domains/box.hpp>
#include <lprisk/solver/domains/geometry.hpp>

namespace lprisk {

Box::Box(std::vector<double> lower, std::vector<double> upper)
    : lower_(std::move(lower)), upper_(std::move(upper)) {
  detail::validate_bounds(lower_, upper_);
}

Box::Box(std::size_t dimension, double lower, double upper)
    : Box(std::vector<double>(dimension, lower), std::vector<double>(dimension, upper)) {}

std::vector<double> Box::centre() const {
  std::vector<double> x(lower_.size());
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = std::midpoint(lower_[i], upper_[i]);
  return x;
}

double Box::diameter() const { return std::sqrt(detail::squared_distance(lower_, upper_)); }

double Box::squared_radius() const { return detail::squared_distance(lower_, upper_) / 8; }

void Box::prox(ConstVector from, ConstVector direction, double step, Vector to) const {
  for (std::size_t i = 0; i < to.size(); ++i) {
    to[i] = std::min(std::max(from[i] - step * direction[i], lower_[i]), upper_[i]);
  }
}

void Box::minimise_linear(ConstVector direction, Vector to) const {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] = direction[i] > 0 ? lower_[i] : upper_[i];
}

std::optional<LinearConstraints> Box::linear_constraints() const {
  return LinearConstraints{lower_, upper_};
}

}  // namespace lprisk
