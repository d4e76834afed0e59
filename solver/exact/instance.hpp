// A table problem, and expectations and norms under its probabilities.
#pragma once

#include <lprisk/solver/exact/exact.hpp>
#include <lprisk/solver/kernels/table_passes.hpp>

namespace lprisk::detail {

/// A problem, with what every part of the exact method needs to know of it.
struct Instance : TableProblem {
  Instance(const TableProblem& problem, int threads);

  TableView table;
  bool linear;
  double mean_weight;  ///< The mean's weight in the objective: 1 or 0.
  double centring;     ///< 1 if the excess is measured from the mean, 0 if from a threshold.
  double threshold;    ///< 0 if there is none.

  [[nodiscard]] double probability(std::size_t i) const {
    return scenarios.probabilities().empty() ? equal_ : scenarios.probabilities()[i];
  }
  /// Whether p is far enough from 1 and infinity for steps that trust the derivatives.
  [[nodiscard]] bool smooth_order() const { return risk.p >= 1.1 && risk.p <= 1e3; }
  [[nodiscard]] double expectation(ConstVector values) const;
  /// Of the product.
  [[nodiscard]] double expectation(ConstVector a, ConstVector b) const;
  /// The density w = mean_weight + zeta - centring E zeta.
  [[nodiscard]] std::vector<double> density(std::vector<double> zeta) const;
  /// Each value times its row's probability.
  [[nodiscard]] std::vector<double> weighted(std::vector<double> values) const;

 private:
  double equal_;
};

/// The p-norm of nonnegative values that are 0 in rows of probability 0.
struct Norm {
  Norm(const Instance& instance, ConstVector values, double p);

  double value = 0;
  std::vector<double> gradient;  ///< (values / value)^(p-1), whose q-norm is 1.
};

}  // namespace lprisk::detail
