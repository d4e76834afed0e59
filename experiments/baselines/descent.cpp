#include <algorithm>
#include <cmath>

#include <lprisk/experiments/baselines/descent.hpp>

namespace lprisk::experiments::baselines {

Descent::Descent(const Task& task, double step)
    : task_(task),
      engine_(task.seed),
      calls_left_(task.calls),
      distance_(step * task.domain.diameter()),
      origin_(task.domain.centre()),
      pull_(origin_.size()),
      x_(origin_),
      average_(x_),
      gradient_(x_.size()) {
  detail::require(task.calls >= kLeastCalls, "calls", static_cast<double>(task.calls),
                  "a baseline needs at least 64");
}

std::size_t Descent::usual_batch() const {
  return static_cast<std::size_t>(std::round(std::sqrt(static_cast<double>(task_.calls)) / 8));
}

bool Descent::draw(std::size_t count) {
  if (count > calls_left_) return false;
  calls_left_ -= count;
  losses_.resize(count);
  scales_.assign(count, 1);
  directions_.resize(count);
  storage_.resize(count * x_.size());
  task_.oracle.sample_batch(x_, engine_, {losses_, scales_, directions_, storage_});
  return true;
}

RiskValue Descent::batch_risk() const { return evaluate(task_.risk, {losses_}); }

RiskValue Descent::pilot() {
  draw(std::min<std::uint64_t>(256, task_.calls / 16));
  RiskValue value = batch_risk();
  if (value.semideviation == 0) value.semideviation = value.mean != 0 ? std::abs(value.mean) : 1;
  return value;
}

detail::TailSums Descent::weigh(const theory::Auxiliary& at) {
  const auto [p, c] = task_.risk;
  const detail::Weighting weighting{.y = at.y,
                                    .inverse_z = 1 / at.z,
                                    .largest_ratio = std::pow(1e100, 1 / p),
                                    .exponent = detail::Exponent(p - 1),
                                    .gain = c * p,
                                    .lambda = at.lambda};
  detail::TailSums sums;
  weights_ = scales_;
  detail::weigh(losses_, weighting, weights_, sums);
  const auto count = static_cast<double>(losses_.size());
  return {sums.excess / count, sums.slope_power / count, sums.full_power / count};
}

detail::TailSums Descent::moments(double y, double z) { return weigh({y, z}); }

detail::TailSums Descent::step(const theory::Auxiliary& at) {
  const detail::TailSums means = weigh(at);
  std::fill(gradient_.begin(), gradient_.end(), 0.0);
  detail::add_rows(directions_, weights_, gradient_);
  const double size = task_.domain.dual_norm(gradient_);
  squares_ += size * size;
  const double length = squares_ > 0 ? distance_ / std::sqrt(squares_) : 0;
  for (std::size_t i = 0; i < x_.size(); ++i) pull_[i] += length * gradient_[i];
  task_.domain.prox(origin_, pull_, 1, x_);
  const double share = 2 / (++steps_ + 1);
  for (std::size_t i = 0; i < x_.size(); ++i) average_[i] += share * (x_[i] - average_[i]);
  return means;
}

}  // namespace lprisk::experiments::baselines
