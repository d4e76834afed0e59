// The hard family of Sections 4 and 5.3, built again from the paper as a two-scenario problem.
#pragma once

#include <lprisk/lowerbound/bound.hpp>
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

struct Hard {
  Hard(const lowerbound::Family& of, double slope);

  lowerbound::Family family;
  double t;
  double alpha;
  /// Scenario 1 is the spike. Its X is [0, D], so the paper's x is point(x) here.
  Problem problem;

  [[nodiscard]] Vec point(double x) const { return {x + family.d / 2}; }
  [[nodiscard]] double x_star() const { return std::copysign(family.d / 2, t); }
  [[nodiscard]] double g(double x) const;
  [[nodiscard]] double h(double x) const { return problem.h(point(x)); }
  [[nodiscard]] double error(double x) const { return h(x) - h(x_star()); }
  /// The largest h, which is the scale of rounding errors.
  [[nodiscard]] double scale() const { return h(-x_star()); }
  /// The eps and z* for which this member is the direct proof's instance.
  [[nodiscard]] lowerbound::Target target() const;
};

[[nodiscard]] lowerbound::Family draw_family(Case& test, bool p_is_2);
/// |t| / tau is at least `least_share`.
[[nodiscard]] Hard draw_hard(Case& test, bool p_is_2 = false, double least_share = 1e-5);
[[nodiscard]] double draw_x(Case& test, const Hard& hard);

}  // namespace lprisk::verify
