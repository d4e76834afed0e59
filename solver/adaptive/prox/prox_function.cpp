#include <lprisk/solver/adaptive/prox/prox_function.hpp>
#include <lprisk/solver/domains/box.hpp>
#include <lprisk/solver/domains/budget.hpp>
#include <lprisk/solver/domains/polytope.hpp>
#include <lprisk/solver/domains/simplex.hpp>

namespace lprisk::detail {
namespace {

template <class... Kinds>
bool is_one_of(const Domain& domain) {
  return ((dynamic_cast<const Kinds*>(&domain) != nullptr) || ...);
}

RowList equality_normals(const LinearConstraints& set) {
  RowList normals;
  for (const LinearLimit& limit : set.limits) {
    if (limit.low == limit.high) normals.push_back(limit.coefficients);
  }
  return normals;
}

// A limit ties its coordinates together. If one were far softer than most, as a riskless asset is,
// the others' part in the limit would be lost in rounding.
void stiffen_along(ConstVector coefficients, SecondMoment::Estimate& estimate) {
  std::vector<double> stiffness;
  for (std::size_t j = 0; j < coefficients.size(); ++j) {
    const double square = coefficients[j] * coefficients[j];
    if (square > 0) stiffness.push_back(estimate.squares[j] / square);
  }
  if (stiffness.empty()) return;
  const auto median = stiffness.begin() + std::ssize(stiffness) / 2;
  std::nth_element(stiffness.begin(), median, stiffness.end());
  for (std::size_t j = 0; j < coefficients.size(); ++j) {
    estimate.residual[j] += 1e-9 * *median * coefficients[j] * coefficients[j];
  }
}

}  // namespace

ProxFunction::ProxFunction(const Domain& domain, ConstVector start)
    : domain_(&domain),
      steps_(OwnSteps(domain, start)),
      move_(start.size()),
      origin_(start.begin(), start.end()),
      direction_sum_(start.size()) {
  if (is_one_of<Box, Budget, Polytope, Simplex>(domain)) {
    if (auto set = domain.linear_constraints()) set_ = std::make_shared<LinearConstraints>(*set);
  }
  if (set_ || is_one_of<Ball>(domain)) moment_.emplace(start.size());
}

ProxFunction ProxFunction::restarted(ConstVector x) const {
  ProxFunction copy = *this;
  copy.steps_ = OwnSteps(*domain_, x);
  if (metric_) copy.adopt_metric(x);
  return copy;
}

void ProxFunction::adopt_metric(ConstVector x) {
  if (std::holds_alternative<OwnSteps>(steps_)) {
    if (!set_) {
      steps_ = BallSteps(dynamic_cast<const Ball&>(*domain_));
    } else if (x.size() <= SecondMoment::kLargestFull) {
      steps_ = PivotingSteps(*domain_, set_);
    } else {
      steps_ = ProjectedSteps(set_);
    }
  }
  std::visit([&](auto& steps) { steps.adopt(*metric_, x); }, steps_);
}

double ProxFunction::dual_norm(ConstVector direction) const {
  return metric_ ? metric_->dual_norm(direction) : domain_->dual_norm(direction);
}

double ProxFunction::distance(ConstVector from, ConstVector to) {
  if (!metric_) return std::sqrt(std::max(0.0, 2 * domain_->divergence(from, to)));
  for (std::size_t j = 0; j < to.size(); ++j) move_[j] = to[j] - from[j];
  return metric_->norm(move_);
}

bool ProxFunction::learn(ConstVector direction, ConstVector v, double size) {
  if (!moment_) return false;
  vectors::add(1, direction, direction_sum_);
  ++steps_taken_;
  moment_->add(v);
  return size > surprising_ || moment_->due();
}

double ProxFunction::width(std::size_t j) const {
  return set_ && set_->upper[j] > set_->lower[j] ? set_->upper[j] - set_->lower[j] : 1;
}

// The slope of the mean direction along the way that x has come since the last refresh, or if it
// has not moved, the steepest. Coordinates are measured in their widths.
double ProxFunction::slope_along_path(ConstVector x) {
  const bool moved = !std::equal(x.begin(), x.end(), origin_.begin());
  for (std::size_t j = 0; j < x.size(); ++j) {
    direction_sum_[j] *= width(j) / steps_taken_;
    move_[j] = moved ? (x[j] - origin_[j]) / width(j) : direction_sum_[j];
  }
  const double length = vectors::norm(move_);
  const double slope = length > 0 ? vectors::dot(direction_sum_, move_) / length : 0;
  std::copy(x.begin(), x.end(), origin_.begin());
  std::fill(direction_sum_.begin(), direction_sum_.end(), 0.0);
  steps_taken_ = 0;
  return slope;
}

// A coordinate that has had no subgradient is taken to matter, over its range, as little as the
// least of the others.
void ProxFunction::fill_gaps(SecondMoment::Estimate& estimate) const {
  constexpr double kLeastSquare = 1e-280;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t j = 0; j < move_.size(); ++j) {
    if (estimate.squares[j] > kLeastSquare) {
      least = std::min(least, std::sqrt(estimate.squares[j]) * width(j));
    }
  }
  for (std::size_t j = 0; j < move_.size(); ++j) {
    if (estimate.squares[j] > kLeastSquare) continue;
    const double root = std::isfinite(least) ? least / width(j) : 1;
    estimate.residual[j] = estimate.squares[j] = std::max(root * root, kLeastSquare);
  }
}

void ProxFunction::refresh(ConstVector x) {
  if (!moment_) return;
  SecondMoment::Estimate estimate = moment_->estimate();
  fill_gaps(estimate);
  // Without noise the subgradients all lie along one line, and say nothing of the directions across
  // it. So none is taken to be much flatter than the path itself has been.
  const double slope = 0.3 * slope_along_path(x);
  for (std::size_t j = 0; j < x.size(); ++j) estimate.residual[j] += std::pow(slope / width(j), 2);
  if (set_) {
    for (const LinearLimit& limit : set_->limits) stiffen_along(limit.coefficients, estimate);
  }
  // A vector of this size outweighs, in its direction, all those behind the metric several times.
  surprising_ = 2 * std::sqrt(estimate.count + static_cast<double>(x.size()));
  metric_ =
      std::make_shared<const Metric>(std::move(estimate.residual), std::move(estimate.factors),
                                     set_ ? equality_normals(*set_) : RowList{});
  adopt_metric(x);
}

void ProxFunction::step(ConstVector direction, double length, Vector x) {
  std::visit([&](auto& steps) { steps.step(direction, length, x); }, steps_);
}

void ProxFunction::relax(double keep, ConstVector x) {
  std::visit([&](auto& steps) { steps.relax(keep, x); }, steps_);
}

}  // namespace lprisk::detail
