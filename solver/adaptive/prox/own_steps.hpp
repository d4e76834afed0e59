// Steps by the domain's own prox function.
#pragma once

#include <lprisk/solver/adaptive/prox/metric.hpp>
#include <lprisk/solver/domains/checked_prox.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {

class OwnSteps {
 public:
  OwnSteps(const Domain& domain, ConstVector x)
      : domain_(&domain), anchor_(x.begin(), x.end()), pull_(x.size()) {}

  void adopt(const Metric& /*metric*/, ConstVector /*x*/) {}

  void relax(double keep, ConstVector x) {
    for (std::size_t j = 0; j < x.size(); ++j) anchor_[j] = std::lerp(x[j], anchor_[j], keep);
    vectors::scale(keep, pull_);
  }

  void step(ConstVector direction, double length, Vector x) {
    vectors::add(length, direction, pull_);
    checked_prox(*domain_, anchor_, pull_, 1, x);
  }

 private:
  const Domain* domain_;
  std::vector<double> anchor_;
  std::vector<double> pull_;  ///< x is the prox step from the anchor along this sum of steps.
};

}  // namespace lprisk::detail
