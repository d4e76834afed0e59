#include <cmath>

#include <lprisk/solver/domains/ball.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk {

Ball::Ball(std::vector<double> centre, double radius)
    : centre_(std::move(centre)), radius_(radius) {
  detail::require(!centre_.empty(), "the dimension", 0, "it must be at least 1");
  detail::require_positive("radius", radius);
  for (const double entry : centre_) {
    detail::require(std::isfinite(entry), "an entry of the centre", entry, "it must be finite");
  }
}

Ball::Ball(std::size_t dimension, double radius) : Ball(std::vector<double>(dimension), radius) {}

void Ball::prox(ConstVector from, ConstVector direction, double step, Vector to) const {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] = from[i] - step * direction[i];
  const double distance = std::sqrt(detail::squared_distance(to, centre_));
  if (distance <= radius_) return;
  const double shrink = radius_ / distance;
  for (std::size_t i = 0; i < to.size(); ++i) to[i] = centre_[i] + shrink * (to[i] - centre_[i]);
}

void Ball::minimise_linear(ConstVector direction, Vector to) const {
  const double norm = dual_norm(direction);
  const double step = norm > 0 ? radius_ / norm : 0;
  for (std::size_t i = 0; i < to.size(); ++i) to[i] = centre_[i] - step * direction[i];
}

}  // namespace lprisk
