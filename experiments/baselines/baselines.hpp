// Other ways to minimise h from samples, for comparison with the paper's. None has a guarantee
// here. The three tuned methods share their x step and their averaging (descent.hpp), and draw
// on the solver's own kernels, so they differ only in how they deal with the nested expectation.
#pragma once

#include <lprisk/solver/solve.hpp>

namespace lprisk::experiments::baselines {

inline constexpr std::uint64_t kLeastCalls = 64;  ///< For a GradientMethod.

struct Task {
  const Oracle& oracle;
  const Domain& domain;
  Risk risk;
  std::uint64_t calls = 0;  ///< The budget.
  std::uint64_t seed = 1;
};

/// Multipliers that are free of units.
struct Tuning {
  double step = 0.1;    ///< Of x's step, as a share of the domain's diameter.
  double inner = 1;     ///< Of what each method says.
  double floor = 0.01;  ///< The least z of a method that keeps one, as a share of its first.
};

using GradientMethod = std::vector<double> (*)(const Task&, const Tuning&);

/// Mirror descent on (x, y, z, lambda) at once: the saddle problem of Section 2.2, with a floor on
/// z and no bisection. `inner` scales the steps of y, z and lambda.
[[nodiscard]] std::vector<double> joint_descent(const Task& task, const Tuning& tuning);

/// Steps along the gradient of each minibatch's own risk, which is a biased estimate of h's.
/// `inner` scales the size of the minibatch.
[[nodiscard]] std::vector<double> plug_in_descent(const Task& task, const Tuning& tuning);

/// Compositional descent of the SCGD kind: running averages track the inner expectations, and the
/// chain rule uses them. `inner` scales the rate at which they forget.
[[nodiscard]] std::vector<double> tracking_descent(const Task& task, const Tuning& tuning);

/// Mirror descent on (x, y, z, lambda) as Section 2.2 analyses it: single samples, z in [theta,
/// b0], and one constant step, which is `step_factor` times D / (M sqrt(T)).
[[nodiscard]] std::vector<double> prescribed_descent(const Task& task,
                                                     const theory::Constants& constants, double eps,
                                                     double step_factor);

/// AdaGrad-norm on the mean of F. It is blind to risk, and serves as a control.
[[nodiscard]] std::vector<double> mean_descent(const Task& task);

/// Draws rows of a table, and minimises their risk exactly. It sees each row's whole loss function,
/// which is more than an oracle call reveals. Repeated rows are merged into one, with a weight.
[[nodiscard]] std::vector<double> sample_average(const Scenarios& table, const Domain& domain,
                                                 const Risk& risk, std::uint64_t draws,
                                                 std::uint64_t seed);

}  // namespace lprisk::experiments::baselines
