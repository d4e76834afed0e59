#include <lprisk/solver/adaptive/prox/projected_steps.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/domains/projection/dual_ascent.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {

double ProjectedSteps::clipped(std::size_t j) const {
  return std::min(std::max(point_[j], lifted_.lower[j]), lifted_.upper[j]);
}

// A coordinate for coefficients . x. A limit's has so long a unit that it adds only 1% to the
// metric.
void ProjectedSteps::add_coordinate(ConstVector coefficients, double low, double high,
                                    bool is_factor) {
  const std::size_t n = origin_.size();
  const std::size_t index = n + lifted_.limits.size();
  std::vector<double> normal(units_.size());
  double span = 0;
  for (std::size_t j = 0; j < n; ++j) {
    normal[j] = coefficients[j] * units_[j];
    span += std::abs(coefficients[j]) * (set_->upper[j] - set_->lower[j]);
  }
  units_[index] = is_factor || span == 0 ? 1 : 10 * vectors::norm(normal);
  normal[index] = -units_[index];
  vectors::scale(1 / vectors::norm(normal), normal);
  lifted_.limits.push_back({{}, std::move(normal), 0, 0});
  const double value = dot(coefficients, origin_);
  lifted_.lower[index] = std::clamp(low - value, -span, span) / units_[index];
  lifted_.upper[index] = std::clamp(high - value, -span, span) / units_[index];
}

void ProjectedSteps::adopt(const Metric& metric, ConstVector x) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const std::size_t constraints = x.size() + set_->limits.size();
  const std::size_t size = constraints + metric.factors().size();
  std::vector<double> multipliers(size);
  for (std::size_t j = 0; j < std::min(constraints, point_.size()); ++j) {
    multipliers[j] = (point_[j] - clipped(j)) / units_[j];
  }

  origin_.assign(x.begin(), x.end());
  units_.resize(size);
  lifted_ = {units_, units_};
  for (std::size_t j = 0; j < x.size(); ++j) {
    units_[j] = 1 / std::sqrt(metric.diagonal()[j]);
    lifted_.lower[j] = (set_->lower[j] - x[j]) / units_[j];
    lifted_.upper[j] = (set_->upper[j] - x[j]) / units_[j];
  }
  for (const LinearLimit& limit : set_->limits) {
    add_coordinate(limit.coefficients, limit.low, limit.high, false);
  }
  for (ConstVector factor : metric.factors()) add_coordinate(factor, -kInfinity, kInfinity, true);
  point_ = std::move(multipliers);
  for (std::size_t j = 0; j < size; ++j) point_[j] *= units_[j];
}

void ProjectedSteps::relax(double keep, ConstVector /*x*/) {
  for (std::size_t j = 0; j < point_.size(); ++j)
    point_[j] = std::lerp(clipped(j), point_[j], keep);
}

void ProjectedSteps::step(ConstVector direction, double length, Vector x) {
  for (std::size_t j = 0; j < x.size(); ++j) point_[j] -= length * units_[j] * direction[j];
  if (!lifted_.limits.empty()) ascend_dual(lifted_, point_);
  for (std::size_t j = 0; j < x.size(); ++j) {
    x[j] = std::min(std::max(origin_[j] + units_[j] * point_[j], set_->lower[j]), set_->upper[j]);
  }
}

}  // namespace lprisk::detail
