// The objective at a point, and the lower bound that a dual point proves (docs/exact.md).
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
  [[nodiscard]] double expectation(ConstVector values) const;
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

/// Proves h* >= value.
struct Bound {
  double value;
  std::vector<double> zeta;
};

struct Evaluation {
  std::vector<double> x;
  RiskValue value;
  double deviation = 0;  ///< The mean absolute deviation of F.
  Bound bound;           ///< From the worst case and the slopes at x.

  // For the linear loss only.
  std::vector<double> gradient = {};
  std::vector<double> excess = {};
};

/// Reads the table once for the linear loss, and twice otherwise.
[[nodiscard]] Evaluation evaluate_with_bound(const Instance& instance, std::vector<double> x);

/// A valid bound from any guess at zeta and at `pulls`, the products of the density and the loss's
/// slope. Whatever lies outside the dual set is first brought into it. Reads the table once.
[[nodiscard]] Bound bound_from(const Instance& instance, std::vector<double> zeta,
                               ConstVector pulls);

}  // namespace lprisk::detail
