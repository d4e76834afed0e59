// Chapter 2. At a fixed x, the lifted objective phi(y, z) is least at y = mean and
// z = 2 * semideviation, where it equals h and its sample gradient averages to zero.
#include <array>
#include <cstdio>

#include <lprisk/theory/lifting.hpp>

int main() {
  const std::array losses{2.1, -3.9, 3.1, -4.9};  // F at x = 0.3.
  const std::array slopes{7.0, -13.0, -3.0, -3.0};
  const lprisk::Law law{losses};
  const lprisk::Risk risk{.p = 2, .c = 1};
  const lprisk::theory::Lifting lifting(risk);

  const lprisk::RiskValue value = lprisk::evaluate(risk, law);
  const double best_z = lifting.optimal_z(value.semideviation);
  std::printf("mean %.1f, semideviation %.1f, h %.1f, best z %.1f\n\n", value.mean,
              value.semideviation, value.objective, best_z);

  const std::array columns{2.0, 4.0, 5.0, 6.0, 10.0};
  std::printf("phi(y, z)");
  for (const double z : columns) std::printf("   z = %2.0f", z);
  std::printf("    least\n");
  for (const double y : {-1.9, -0.9, 0.1, 1.1}) {
    std::printf("y = %4.1f ", y);
    for (const double z : columns) std::printf("%9.4f", lifting.phi(law, y, z));
    std::printf("%9.4f%s\n", lifting.capital_phi(law, y), y < -1 ? "  (y < mean)" : "");
  }

  std::printf(
      "\nsample derivatives at the saddle point\n    F        x        y        z   lambda\n");
  const lprisk::theory::Auxiliary saddle{.y = value.mean, .z = best_z, .lambda = 0.3};
  for (std::size_t i = 0; i < losses.size(); ++i) {
    const lprisk::theory::Partials d = lifting.sample_partials(losses[i], saddle);
    std::printf("%5.1f%9.2f%9.2f%9.2f%9.2f\n", losses[i], d.f * slopes[i], d.y, d.z, d.lambda);
  }
}
