#include <cmath>

#include <lprisk/solver/domains/domain.hpp>
#include <lprisk/solver/domains/geometry.hpp>

namespace lprisk {

double Domain::divergence(ConstVector from, ConstVector to) const {
  return detail::squared_distance(from, to) / 2;
}

double Domain::dual_norm(ConstVector direction) const {
  return std::sqrt(detail::dot(direction, direction));
}

}  // namespace lprisk
