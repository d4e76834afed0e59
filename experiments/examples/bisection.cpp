// Chapter 4. Algorithm 2 with Theorem 2's parameters, on a tiny share of the theorem's budget.
#include <array>
#include <cmath>
#include <cstdio>

#include <lprisk/solver/solve.hpp>

// F(x, i) = kSlope[i] x + kOffset[i], on four equally likely outcomes.
constexpr std::array kSlope{7.0, -13.0, -3.0, -3.0};
constexpr std::array kOffset{0.0, 0.0, 4.0, -4.0};

int main() {
  const auto oracle = [](lprisk::ConstVector x, lprisk::Engine& engine, lprisk::Vector gradient) {
    const std::size_t i = engine() % 4;
    gradient[0] = kSlope[i];
    return kSlope[i] * x[0] + kOffset[i];
  };
  // Bounds that hold at every x in [0, 1]. Each is worst at x = 1.
  const lprisk::theory::Constants constants{
      .lf = 3, .dx = 1, .sigma_f = 7.1, .beta = 7.7, .mf = 7.5, .lg = 100, .dv2 = 0.125};

  std::printf("       a        b        z     zeta  psi-hat\n");
  const auto print = [](const lprisk::Iteration& step, lprisk::ConstVector /*x*/) {
    // The first run only estimates psi(b0), and has no bracket.
    if (!step.z_low || !step.z_high || !step.z || !step.slope || !step.psi_hat) return;
    std::printf("%8.6g %8.6g %8.6g %+8.2f %8.2f\n", *step.z_low, *step.z_high, *step.z, *step.slope,
                *step.psi_hat);
  };
  const lprisk::Result result = lprisk::solve(oracle, lprisk::Box(1, 0, 1), {.p = 2, .c = 1},
                                              {.method = lprisk::Method::paper,
                                               .stop = lprisk::Stop::enhanced,
                                               .eps = 0.2,
                                               .budget_scale = 1e-10,
                                               .constants = constants,
                                               .on_iteration = print});

  const double x = result.x[0];
  std::printf("\nx = %.2f, h(x) = %.3f, after %.0e calls\n", x, -3 * x + std::hypot(5 * x, 2),
              static_cast<double>(result.calls.total()));
  std::printf("guarantee: %s\n", result.guarantee ? "Theorem 2" : "none, on this budget");
}
