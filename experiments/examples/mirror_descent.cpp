// Chapter 3. Algorithm 1 at a fixed z, written out in full.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <random>

#include <lprisk/solver/domains/box.hpp>
#include <lprisk/theory/lifting.hpp>

// F(x, i) = kSlope[i] x + kOffset[i], on four equally likely outcomes.
constexpr std::array kSlope{7.0, -13.0, -3.0, -3.0};
constexpr std::array kOffset{0.0, 0.0, 4.0, -4.0};

double loss(double x, std::size_t i) { return kSlope[i] * x + kOffset[i]; }

void mirror_descent(double z, int steps) {
  const lprisk::theory::Lifting lifting({.p = 2, .c = 1});
  const lprisk::Box domain(1, 0, 1);
  const double gamma = 0.5 / std::sqrt(steps);
  std::mt19937_64 xi(1), xi_prime(2);  // The slope has samples of its own.

  std::array x{0.5};
  lprisk::theory::Auxiliary u{.y = -1.5, .z = z, .lambda = 0};
  double x_bar = 0, y_bar = 0, lambda_bar = 0, zeta = 0;
  for (int t = 0; t < steps; ++t) {
    x_bar += x[0] / steps;
    y_bar += u.y / steps;
    lambda_bar += u.lambda / steps;
    zeta += lifting.sample_partials(loss(x[0], xi_prime() % 4), u).z / steps;

    const std::size_t i = xi() % 4;
    const lprisk::theory::Partials d = lifting.sample_partials(loss(x[0], i), u);
    domain.prox(x, std::array{d.f * kSlope[i]}, gamma, x);         // Down in x,
    u.y = std::clamp(u.y - gamma * d.y, -5.5, 2.5);                // down in y,
    u.lambda = std::clamp(u.lambda + gamma * d.lambda, 0.0, 1.0);  // up in lambda.
  }
  std::printf("%9d%8.2f%8.2f%8.2f%8.3f%12.2f\n", steps, x_bar, y_bar, lambda_bar, zeta, x[0]);
}

int main() {
  constexpr double kZ = 10;
  std::printf("        T       x       y  lambda    zeta      last x\n");
  for (const int steps : {100, 10'000, 1'000'000}) mirror_descent(kZ, steps);
  // The chapter derives these, for z from 20/7 to 50/3.
  std::printf("  by hand%8.2f%8.2f%8.2f%8.3f\n", 0.06 * kZ, -0.18 * kZ, 0.7 - 2 / kZ,
              0.16 - 4 / (kZ * kZ));
}
