// Sections 2.2.2 and 5.2. The library's partial derivatives of the sample Lagrangian are right.
// It is convex in each variable, so a derivative lies between the two one-sided finite differences.
// That holds at a kink too, and leaves no step-size error to allow for.
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

CHECK(derivatives, finite_differences, Way::exact) {
  const Risk risk = draw_risk(test);
  const double scale = test.log_uniform("scale", 1e-3, 1e3);
  const Vec point{scale * test.uniform("F / scale", -1, 1),
                  scale * test.uniform("y / scale", -1, 1), draw_length(test, "z", scale, 0.1, 10),
                  test.uniform("lambda", 0, 1)};
  const theory::Lifting lifting(risk);
  const Auxiliary at{point[1], point[2], point[3]};
  const theory::Partials library = lifting.sample_partials(point[0], at);
  const Vec derivatives{library.f, library.y, library.z, library.lambda};
  const double value = lagrangian(point[0], risk, at);
  test.equal("the sample Lagrangian", lifting.sample_lagrangian(point[0], at), value, scale);

  for (std::size_t i = 0; i < point.size(); ++i) {
    const double step = 1e-5 * (i == 3 ? 1 : scale);
    const auto difference = [&](double by) {
      Vec moved = point;
      moved[i] += by;
      return (lagrangian(moved[0], risk, {moved[1], moved[2], moved[3]}) - value) / by;
    };
    const double rounding = 1e-5 * (std::abs(value) + scale + at.z) / step;
    test.ordered("the backward difference is below", difference(-step), derivatives[i], rounding);
    test.ordered("the forward difference is above", derivatives[i], difference(step), rounding);
  }
}

}  // namespace lprisk::verify
