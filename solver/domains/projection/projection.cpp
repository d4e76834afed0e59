#include <lprisk/solver/domains/projection/dual_ascent.hpp>
#include <lprisk/solver/domains/projection/projection.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

/// In diagonals. From this far, the projection minimises the linear function to within rounding.
constexpr double kHorizon = 1e14;

/// Returns how far the limits had to give way, as ascend_dual() does.
double project_onto(const LinearConstraints& set, Vector point) {
  const double conceded = ascend_dual(set, point);
  for (std::size_t j = 0; j < point.size(); ++j) {
    point[j] = std::clamp(point[j], set.lower[j], set.upper[j]);
  }
  return conceded;
}

}  // namespace

Projector::Projector(LinearConstraints constraints) : constraints_(std::move(constraints)) {
  for (LinearLimit& limit : constraints_.limits) {
    const double length = vectors::norm(limit.coefficients);
    if (length == 0) continue;
    for (double& coefficient : limit.coefficients) coefficient /= length;
    limit.low /= length;
    limit.high /= length;
  }
  const std::vector<double> widths = vectors::difference(constraints_.upper, constraints_.lower);
  diagonal_ = vectors::norm(widths);
  middle_ = constraints_.lower;
  vectors::add(0.5, widths, middle_);
}

bool Projector::empty() const {
  std::vector<double> point = middle_;
  return project_onto(constraints_, point) > 1e3;
}

void Projector::project_on_face(Vector point) const {
  LinearConstraints face = constraints_;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (point[j] <= face.lower[j]) face.upper[j] = face.lower[j];
    if (point[j] >= face.upper[j]) face.lower[j] = face.upper[j];
  }
  std::vector<double> nearest(point.begin(), point.end());
  if (project_onto(face, nearest) > 0) return project(point);
  std::copy(nearest.begin(), nearest.end(), point.begin());
}

void Projector::project(Vector point) const {
  double distance = 0;
  for (std::size_t j = 0; j < point.size(); ++j) {
    distance = std::max(distance, std::abs(point[j] - middle_[j]));
  }
  if (distance > 100 * kHorizon * diagonal_) {
    for (std::size_t j = 0; j < point.size(); ++j) {
      point[j] = middle_[j] + kHorizon * diagonal_ * ((point[j] - middle_[j]) / distance);
    }
  }
  project_onto(constraints_, point);
}

void Projector::minimise_linear(ConstVector direction, Vector to) const {
  const double largest = vectors::largest_magnitude(direction);
  for (std::size_t j = 0; j < to.size(); ++j) {
    to[j] = middle_[j] - (largest > 0 ? kHorizon * diagonal_ * (direction[j] / largest) : 0);
  }
  project_onto(constraints_, to);
}

}  // namespace lprisk::detail
