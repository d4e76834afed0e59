#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/domains/polytope.hpp>
#include <lprisk/solver/domains/projection/projection.hpp>
#include <lprisk/solver/kernels/vectors.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk {
namespace {

using detail::Projector;
namespace vectors = detail::vectors;

void validate(const LinearLimit& limit, std::size_t dimension) {
  if (limit.coefficients.size() != dimension) {
    throw InvalidInput(fmt::format("{} has {} coefficients for {} coordinates", limit.name,
                                   limit.coefficients.size(), dimension));
  }
  for (const double coefficient : limit.coefficients) {
    if (!std::isfinite(coefficient)) {
      throw InvalidInput(
          fmt::format("a coefficient of {} is {}, but it must be finite", limit.name, coefficient));
    }
  }
  if (std::isnan(limit.high - limit.low)) {
    throw InvalidInput(fmt::format("{} runs from {} to {}, which is not a range of numbers",
                                   limit.name, limit.low, limit.high));
  }
  if (limit.low > limit.high) {
    throw Infeasible(fmt::format("{} cannot be met: its low end {} is above its high end {}",
                                 limit.name, limit.low, limit.high));
  }
}

void validate(LinearConstraints& set) {
  detail::validate_bounds(set.lower, set.upper);
  for (std::size_t k = 0; k < set.limits.size(); ++k) {
    if (set.limits[k].name.empty()) set.limits[k].name = fmt::format("limit {}", k + 1);
    validate(set.limits[k], set.lower.size());
  }
}

/// The largest value over the set of sign * coefficients . x, times sign.
double extreme(const Projector& set, std::vector<double> coefficients, double sign) {
  vectors::scale(-sign, coefficients);
  std::vector<double> vertex(coefficients.size());
  set.minimise_linear(coefficients, vertex);
  return -sign * vectors::dot(coefficients, vertex) + 0.0;
}

/// Blames the first limit that the earlier ones rule out, and those of them that hold it back.
std::string explain_conflict(LinearConstraints set) {
  LinearLimit last;
  do {
    last = std::move(set.limits.back());
    set.limits.pop_back();
  } while (Projector(set).empty());
  const double highest = extreme(Projector(set), last.coefficients, 1);
  const double lowest = extreme(Projector(set), last.coefficients, -1);
  const bool too_low = last.low - highest > lowest - last.high;
  const double best = too_low ? highest : lowest;
  for (std::size_t k = set.limits.size(); k-- > 0;) {
    LinearConstraints fewer = set;
    fewer.limits.erase(fewer.limits.begin() + static_cast<std::ptrdiff_t>(k));
    const double without = extreme(Projector(fewer), last.coefficients, too_low ? 1 : -1);
    if (std::abs(without - best) <= 1e-12 * (std::abs(highest) + std::abs(lowest))) set = fewer;
  }
  std::string others = "the bounds";
  for (const LinearLimit& limit : set.limits) {
    others += (&limit == &set.limits.back() ? " and " : ", ") + limit.name;
  }
  return fmt::format("{} conflicts with {}: it asks for at {} {}, but the {} attainable is {:.12g}",
                     last.name, others, too_low ? "least" : "most", too_low ? last.low : last.high,
                     too_low ? "highest" : "lowest", best);
}

/// With widths w, |x - y|^2 is at most both 2 max w . (x - lower) and 2 max w . (upper - x).
double diameter_bound(const Projector& projector) {
  const LinearConstraints& set = projector.constraints();
  const std::vector<double> widths = vectors::difference(set.upper, set.lower);
  const double above = extreme(projector, widths, 1) - vectors::dot(widths, set.lower);
  const double below = vectors::dot(widths, set.upper) - extreme(projector, widths, -1);
  return std::min(projector.diagonal(), std::sqrt(2 * std::max(std::min(above, below), 0.0)));
}

/// Under bounds such as 1e30, which stand for none, a projection can lose a limit in rounding.
void require_limits_kept(const LinearConstraints& set, double diagonal, ConstVector centre) {
  if (diagonal <= 1e15) return;
  for (const LinearLimit& limit : set.limits) {
    const double value = vectors::dot(limit.coefficients, centre);
    const double size = vectors::norm(limit.coefficients) * vectors::norm(centre);
    if (std::abs(value - std::clamp(value, limit.low, limit.high)) <= 1e-6 * size) continue;
    throw InvalidInput(
        fmt::format("the bounds span {:.3g}, which is so wide that {} is lost in rounding",
                    diagonal, limit.name));
  }
}

void remove_components(const std::vector<std::vector<double>>& normals, Vector direction) {
  for (const auto& normal : normals)
    vectors::add(-vectors::dot(normal, direction), normal, direction);
}

}  // namespace

Polytope::Polytope(LinearConstraints constraints) : constraints_(std::move(constraints)) {
  validate(constraints_);
  projector_ = std::make_shared<const Projector>(constraints_);
  if (projector_->empty()) throw Infeasible(explain_conflict(constraints_));
  centre_.assign(projector_->middle().begin(), projector_->middle().end());
  projector_->project(centre_);
  require_limits_kept(constraints_, projector_->diagonal(), centre_);
  diameter_ = diameter_bound(*projector_);
  for (const LinearLimit& limit : projector_->constraints().limits) {
    if (limit.low < limit.high) continue;
    std::vector<double> normal = limit.coefficients;
    remove_components(normals_, normal);
    const double length = vectors::norm(normal);
    if (length < 1e-6) continue;
    vectors::scale(1 / length, normal);
    normals_.push_back(std::move(normal));
  }
}

void Polytope::prox(ConstVector from, ConstVector direction, double step, Vector to) const {
  // Far short of overflow, a longer step no longer changes the projection.
  step = std::min(step, 1e300 / vectors::largest_magnitude(direction));
  for (std::size_t j = 0; j < to.size(); ++j) to[j] = from[j] - step * direction[j];
  projector_->project(to);
}

void Polytope::minimise_linear(ConstVector direction, Vector to) const {
  projector_->minimise_linear(direction, to);
}

double Polytope::dual_norm(ConstVector direction) const {
  thread_local std::vector<double> tangent;
  tangent.assign(direction.begin(), direction.end());
  remove_components(normals_, tangent);
  return vectors::norm(tangent);
}

std::optional<LinearConstraints> Polytope::linear_constraints() const { return constraints_; }

}  // namespace lprisk
