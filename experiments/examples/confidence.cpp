// Chapter 5. Algorithm 3 beside the plain mean on heavy-tailed samples, and what each theorem
// charges for confidence.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <random>
#include <vector>

#include <lprisk/solver/robust_choice.hpp>
#include <lprisk/theory/schedules.hpp>

// P(W > w) = w^-2.2 for w >= 1: the mean is 11/6, and the variance is only just finite.
double noise(std::mt19937_64& engine) {
  return std::pow(static_cast<double>(engine() | 1U) * 0x1p-64, -1 / 2.2) - 11.0 / 6;
}

void print_quantiles(const char* name, std::vector<double> errors) {
  std::sort(errors.begin(), errors.end());
  std::printf("%-12s", name);
  for (const std::size_t one_in : {2U, 10U, 100U, 1000U, 10'000U}) {
    std::printf("%8.2f", errors[errors.size() - errors.size() / one_in]);
  }
  std::printf("\n");
}

int main() {
  std::mt19937_64 engine(1);
  std::vector<double> of_mean, of_choice;
  for (int trial = 0; trial < 100'000; ++trial) {
    std::array<double, 9> means{};  // Nine groups of ten samples.
    for (double& mean : means) {
      for (int i = 0; i < 10; ++i) mean += noise(engine) / 10;
    }
    of_mean.push_back(std::abs(std::accumulate(means.begin(), means.end(), 0.0) / 9));
    of_choice.push_back(std::abs(means[lprisk::robust_choice(means)]));
  }
  std::printf("error passed in 1 trial of\n%20d%8d%8d%8d%8d\n", 2, 10, 100, 1000, 10'000);
  print_quantiles("mean", of_mean);
  print_quantiles("Algorithm 3", of_choice);

  // The running example's constants. It is bounded, so its tails are light.
  lprisk::theory::Constants constants{
      .lf = 3, .dx = 1, .sigma_f = 7.1, .beta = 7.7, .mf = 7.5, .lg = 100, .dv2 = 0.125};
  constants.light_tails = {.sigma1 = 13, .sigma2 = 10, .sigma3 = 200, .sigma4 = 10};
  std::printf("\ncalls by formula\n  alpha  Theorem 1  Theorem 3  Theorem 4\n");
  for (const double alpha : {1e-1, 1e-2, 1e-4, 1e-8}) {
    std::printf("%7.0e", alpha);
    using enum lprisk::Variant;
    for (const lprisk::Variant variant : {plain, subgaussian, rda}) {
      const lprisk::theory::Schedule schedule(
          constants, {.p = 2, .c = 1},
          {.eps = 0.2, .alpha = alpha, .variant = variant, .z_star = 5});
      std::printf("%11.1e", schedule.calls(schedule.z_min()));
    }
    std::printf("\n");
  }
}
