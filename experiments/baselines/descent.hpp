// What the gradient baselines share: minibatches within a budget, and the step in x.
#pragma once

#include <lprisk/experiments/baselines/baselines.hpp>
#include <lprisk/solver/kernels/batch.hpp>
#include <lprisk/theory/lifting.hpp>

namespace lprisk::experiments::baselines {

/// AdaGrad-norm: a gradient is divided by the root of the sum of squares so far, and multiplied by
/// the tuned share of the diameter. As in method `bisection`, x is the projection of the sum of all
/// steps, so noise seldom lifts it off a face of the domain. Iterate t has weight t in the answer.
class Descent {
 public:
  Descent(const Task& task, double step);

  /// About sqrt(budget) / 8: few enough steps to be fast, and enough to converge.
  [[nodiscard]] std::size_t usual_batch() const;

  /// Calls the oracle `count` times at the current x. False, with no call, if that passes the
  /// budget.
  bool draw(std::size_t count);
  /// The mean and semideviation of the last draw.
  [[nodiscard]] RiskValue batch_risk() const;
  /// The same from a first draw, with a positive semideviation.
  [[nodiscard]] RiskValue pilot();

  /// Over the last draw, the means of F - y, r^(p-1) and r^p, for r = (F - y)_+ / z.
  [[nodiscard]] detail::TailSums moments(double y, double z);
  /// Moves x against the mean of (c p r^(p-1) + lambda) F', and returns the same moments.
  detail::TailSums step(const theory::Auxiliary& at);

  [[nodiscard]] std::vector<double> answer() const { return average_; }

 private:
  detail::TailSums weigh(const theory::Auxiliary& at);

  const Task& task_;
  Engine engine_;
  std::uint64_t calls_left_;
  double distance_;
  double squares_ = 0;
  double steps_ = 0;
  std::vector<double> origin_;
  std::vector<double> pull_;  ///< The sum of the steps.
  std::vector<double> x_;
  std::vector<double> average_;
  std::vector<double> gradient_;
  std::vector<double> losses_;
  std::vector<double> scales_;
  std::vector<double> weights_;
  std::vector<const double*> directions_;
  std::vector<double> storage_;
};

}  // namespace lprisk::experiments::baselines
