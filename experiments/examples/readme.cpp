// The README's example: a portfolio of three simulated assets, known only through an oracle.
#include <array>
#include <cstdio>
#include <numeric>
#include <random>

#include <lprisk/solver/solve.hpp>

int main() {
  const std::array mean{0.04, 0.09, 0.13}, spread{0.1, 0.2, 0.3};  // Returns of three assets.
  const auto loss = [&](lprisk::ConstVector x, lprisk::Engine& engine, lprisk::Vector gradient) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      gradient[i] = -std::normal_distribution(mean[i], spread[i])(engine);
    }
    return std::inner_product(x.begin(), x.end(), gradient.begin(), 0.0);
  };
  const lprisk::Result result =
      lprisk::solve(loss, lprisk::Simplex{3}, {.p = 2, .c = 1}, {.max_calls = 1'000'000});
  std::printf("weights %.1f %.1f %.1f\n", result.x[0], result.x[1], result.x[2]);
}
