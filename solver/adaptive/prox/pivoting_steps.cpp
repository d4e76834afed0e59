#include <lprisk/solver/adaptive/prox/pivoting_steps.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {

PivotingSteps::PivotingSteps(const Domain& domain, std::shared_ptr<const LinearConstraints> set)
    : domain_(&domain), set_(std::move(set)), forces_(set_->lower.size()) {
  for (std::size_t j = 0; j < forces_.size(); ++j) {
    constraints_.push_back({set_->lower[j], set_->upper[j]});
  }
  for (const LinearLimit& limit : set_->limits) constraints_.push_back({limit.low, limit.high});
  rates_.resize(constraints_.size());
  tableau_.assign(rates_.size(), rates_);
}

// A free constraint that the held ones already fix has nothing but rounding on the diagonal.
bool PivotingSteps::can_move(std::size_t i) const {
  return -tableau_[i][i] > 1e-13 * constraints_[i].freedom;
}

// The sweep operator, or its inverse: it keeps the tableau symmetric.
void PivotingSteps::pivot(std::size_t i, bool forward) {
  std::vector<double>& row = tableau_[i];
  const double inverse = 1 / row[i];
  const double factor = forward ? inverse : -inverse;
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (k == i) continue;
    add_multiple(-row[k] * inverse, row, tableau_[k]);
    tableau_[k][i] = row[k] * factor;
  }
  vectors::scale(factor, row);
  row[i] = -inverse;
  for (std::size_t k = 0; k < row.size(); ++k) {
    constraints_[k].freedom = std::max(constraints_[k].freedom, -tableau_[k][k]);
  }
}

void PivotingSteps::set_side(std::size_t i, int side) {
  pivot(i, (side == 0) == (i < forces_.size()));
  constraints_[i].side = side;
}

void PivotingSteps::adopt(const Metric& metric, ConstVector /*x*/) {
  const std::size_t n = forces_.size();
  std::vector<double> column(metric.factors().size());
  for (std::vector<double>& row : tableau_) std::fill(row.begin(), row.end(), 0.0);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i < column.size(); ++i) column[i] = metric.factors()[i][j];
    add_combination(metric.factors(), column, Vector(tableau_[j]).first(n));
    tableau_[j][j] += metric.diagonal()[j];
    for (std::size_t k = n; k < tableau_.size(); ++k) {
      tableau_[j][k] = tableau_[k][j] = set_->limits[k - n].coefficients[j];
    }
  }
  for (Constraint& constraint : constraints_) constraint.freedom = 0;
  for (std::size_t i = 0; i < constraints_.size(); ++i) {
    Constraint& constraint = constraints_[i];
    if (i >= n && !can_move(i)) constraint.multiplier = constraint.side = 0;
    if ((constraint.side == 0) == (i < n)) pivot(i, true);
  }
}

void PivotingSteps::relax(double keep, ConstVector /*x*/) {
  for (Constraint& constraint : constraints_) constraint.multiplier *= keep;
}

void PivotingSteps::find_rates(ConstVector direction) {
  const std::size_t n = forces_.size();
  for (std::size_t j = 0; j < n; ++j) forces_[j] = constraints_[j].side == 0 ? direction[j] : 0;
  std::fill(rates_.begin(), rates_.end(), 0.0);
  add_combination(tableau_, forces_, rates_);
  for (std::size_t i = 0; i < rates_.size(); ++i) {
    if (constraints_[i].side != 0) {
      rates_[i] -= i < n ? direction[i] : 0;
    } else {
      rates_[i] *= !can_move(i) ? 0 : i < n ? 1 : -1;
    }
  }
}

// The length of step at which constraint i is met, or let go.
double PivotingSteps::room(std::size_t i) const {
  constexpr double kNever = std::numeric_limits<double>::infinity();
  const Constraint& constraint = constraints_[i];
  const double rate = rates_[i];
  if (constraint.side != 0) {
    const bool easing = constraint.side * rate < 0 && constraint.low < constraint.high;
    return easing ? -constraint.multiplier / rate : kNever;
  }
  if (rate == 0) return kNever;
  return ((rate > 0 ? constraint.high : constraint.low) - constraint.value) / rate;
}

// In a nearly singular metric, rounding can carry x off a limit. The domain then brings it back.
void PivotingSteps::measure_limits(Vector x) {
  bool kept = true;
  for (std::size_t k = 0; k < set_->limits.size(); ++k) {
    const LinearLimit& limit = set_->limits[k];
    const auto size = [&](std::size_t j) { return std::abs(limit.coefficients[j] * x[j]); };
    const double value = constraints_[x.size() + k].value = dot(limit.coefficients, x);
    kept &= std::max(limit.low - value, value - limit.high) <= 1e-12 * sum_over(x.size(), size);
  }
  if (!kept) domain_->prox(x, forces_, 0, x);
}

void PivotingSteps::step(ConstVector direction, double length, Vector x) {
  for (std::size_t j = 0; j < x.size(); ++j) constraints_[j].value = x[j];
  for (std::size_t k = 0; k < set_->limits.size(); ++k) {
    constraints_[x.size() + k].value = dot(set_->limits[k].coefficients, x);
  }
  // Any part of a step is a step too, so ties that pivot in a circle can simply be cut short.
  for (std::size_t pivots = 0; pivots < 4 * constraints_.size(); ++pivots) {
    find_rates(direction);
    double part = length;
    std::optional<std::size_t> event;
    for (std::size_t i = 0; i < constraints_.size(); ++i) {
      const double available = std::max(room(i), 0.0);
      if (available >= part) continue;
      part = available;
      event = i;
    }
    for (std::size_t i = 0; i < constraints_.size(); ++i) {
      Constraint& constraint = constraints_[i];
      (constraint.side == 0 ? constraint.value : constraint.multiplier) += part * rates_[i];
    }
    if (!event) break;
    length -= part;
    Constraint& constraint = constraints_[*event];
    set_side(*event, constraint.side != 0 ? 0 : rates_[*event] > 0 ? 1 : -1);
    constraint.multiplier = 0;
    if (constraint.side != 0)
      constraint.value = constraint.side > 0 ? constraint.high : constraint.low;
  }
  for (std::size_t j = 0; j < x.size(); ++j) {
    x[j] = std::clamp(constraints_[j].value, constraints_[j].low, constraints_[j].high);
  }
  measure_limits(x);
}

}  // namespace lprisk::detail
