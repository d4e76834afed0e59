#include <algorithm>

#include <lprisk/solver/domains/checked_prox.hpp>
#include <lprisk/solver/smd/stepper.hpp>

namespace lprisk::detail {

ConstantStepper::ConstantStepper(const Domain& domain, Interval y_range, Point start, double gamma,
                                 double unit)
    : domain_(domain),
      y_range_(y_range),
      u_(std::move(start)),
      gamma_per_unit_(gamma / unit),
      gamma_times_unit_(gamma * unit) {}

std::unique_ptr<Stepper> ConstantStepper::clone() const {
  return std::make_unique<ConstantStepper>(*this);
}

void ConstantStepper::advance(const Direction& l) {
  checked_prox(domain_, u_.x, l.x, gamma_per_unit_, u_.x);
  u_.y = std::clamp(u_.y - gamma_times_unit_ * l.y, y_range_.low, y_range_.high);
  u_.lambda = std::clamp(u_.lambda - gamma_per_unit_ * l.lambda, 0.0, 1.0);
}

}  // namespace lprisk::detail
