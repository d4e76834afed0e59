// Chapter 1. SGD on the risk of a minibatch settles on the wrong point, however long it runs.
#include <algorithm>
#include <array>
#include <cstdio>
#include <random>
#include <vector>

#include <lprisk/solver/solve.hpp>

// F(x, i) = kSlope[i] x + kOffset[i], on four equally likely outcomes.
constexpr std::array kSlope{7.0, -13.0, -3.0, -3.0};
constexpr std::array kOffset{0.0, 0.0, 4.0, -4.0};
constexpr lprisk::Risk kRisk{.p = 2, .c = 1};

double loss(double x, std::size_t i) { return kSlope[i] * x + kOffset[i]; }

double h(double x) {
  const std::array losses{loss(x, 0), loss(x, 1), loss(x, 2), loss(x, 3)};
  return lprisk::evaluate(kRisk, {losses}).objective;
}

// Treats each batch as if it were the whole distribution, and returns the mean iterate.
double plug_in_sgd(std::size_t batch) {
  constexpr int kSteps = 100'000;
  std::mt19937_64 engine(1);
  std::vector<double> losses(batch), slopes(batch);
  double x = 0.5, sum = 0;
  for (int t = 0; t < kSteps; ++t) {
    for (std::size_t j = 0; j < batch; ++j) {
      const std::size_t i = engine() % 4;
      losses[j] = loss(x, i);
      slopes[j] = kSlope[i];
    }
    // The gradient of the risk is the mean of F' under the worst-case density.
    const std::vector<double> density = lprisk::theory::worst_case_density(kRisk, {losses});
    double gradient = 0;
    for (std::size_t j = 0; j < batch; ++j) gradient += density[j] * slopes[j];
    x = std::clamp(x - 0.001 * gradient / static_cast<double>(batch), 0.0, 1.0);
    sum += x;
  }
  return sum / kSteps;
}

int main() {
  for (const std::size_t batch : {1U, 2U, 4U, 8U, 32U}) {
    const double x = plug_in_sgd(batch);
    std::printf("SGD, batches of %2zu:  x = %.2f  h(x) = %.3f\n", batch, x, h(x));
  }
  const auto oracle = [](lprisk::ConstVector x, lprisk::Engine& engine, lprisk::Vector gradient) {
    const std::size_t i = engine() % 4;
    gradient[0] = kSlope[i];
    return loss(x[0], i);
  };
  const double x = lprisk::solve(oracle, lprisk::Box(1, 0, 1), kRisk).x[0];
  std::printf("lprisk::solve:       x = %.1f   h(x) = %.2f\n", x, h(x));
}
