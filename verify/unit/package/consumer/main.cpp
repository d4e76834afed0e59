// F = (x - 0.3)^2 + noise that does not depend on x, so every risk measure is least at x = 0.3.
#include <cmath>
#include <cstdio>
#include <random>

#include <lprisk/solver/solve.hpp>

int main() {
  const auto oracle = [](lprisk::ConstVector x, lprisk::Engine& engine, lprisk::Vector gradient) {
    gradient[0] = 2 * (x[0] - 0.3);
    return std::pow(x[0] - 0.3, 2) + std::uniform_real_distribution(-0.1, 0.1)(engine);
  };
  const lprisk::Result result =
      lprisk::solve(oracle, lprisk::Box(1, -1, 1), {.p = 2, .c = 1}, {.max_calls = 200'000});
  std::printf("x = %g\n", result.x[0]);
  return std::abs(result.x[0] - 0.3) < 0.02 ? 0 : 1;
}
