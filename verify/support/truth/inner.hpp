// The inner saddle problem at one z, on U = X x Y x [0, 1].
// A point u is the vector (x, y, lambda). A direction l is laid out alike, with lambda's negated.
#pragma once

#include <lprisk/verify/support/truth/problem.hpp>

namespace lprisk::verify {

struct Inner {
  Problem problem;
  Constants constants;
  double y_centre = 0;
  double z = 1;

  /// Y is y_centre, give or take R = L_f D_X + 1.
  [[nodiscard]] double y_low() const { return y_centre - (constants.lf * constants.dx + 1); }
  [[nodiscard]] double y_high() const { return 2 * y_centre - y_low(); }
  [[nodiscard]] Inner at(double other_z) const { return {problem, constants, y_centre, other_z}; }
  /// u_0.
  [[nodiscard]] Vec start() const { return join(problem.set.centre(), y_centre, 0); }
  [[nodiscard]] static Vec join(Vec x, double y, double lambda);
  [[nodiscard]] Auxiliary auxiliary(const Vec& u) const { return {u[u.size() - 2], z, u.back()}; }
  /// The scale of rounding errors in L.
  [[nodiscard]] double magnitude() const;

  /// The sample Lagrangian at u, and its derivative in z.
  [[nodiscard]] Variable values(const Vec& u) const;
  [[nodiscard]] Variable slopes(const Vec& u) const;
  /// l'_z in one scenario, its mean, and its dual norm.
  [[nodiscard]] Vec direction(const Vec& u, std::size_t scenario) const;
  [[nodiscard]] Vec mean_direction(const Vec& u) const;
  [[nodiscard]] Variable direction_norms(const Vec& u) const;

  [[nodiscard]] double dual_norm(const Vec& l) const;
  [[nodiscard]] Vec prox(const Vec& u, const Vec& l, double step) const;
  /// The vertices of U.
  [[nodiscard]] std::vector<Vec> corners() const;
  /// The largest V(u, u') over U.
  [[nodiscard]] double farthest(const Vec& u) const;
  /// The largest over u in U of the mean of directions[t] . (points[t] - u).
  [[nodiscard]] double regret(const std::vector<Vec>& points,
                              const std::vector<Vec>& directions) const;

  /// The largest L over lambda, at u's x and y.
  [[nodiscard]] double upper(const Vec& u) const;
  /// The x and y at which L is least, if z and lambda follow from the losses and y by `rule`.
  /// That must leave L convex, as a constant, the best z and the best lambda each do.
  using Rule = std::function<Auxiliary(const Variable& f, double y)>;
  [[nodiscard]] Vec minimiser(const Rule& rule) const;
  /// The least L over x and y.
  [[nodiscard]] double lower(double lambda) const;
  [[nodiscard]] double gap(const Vec& u) const { return upper(u) - lower(u.back()); }
  /// The x and y that attain psi(z).
  [[nodiscard]] Vec solution() const;
  [[nodiscard]] double psi() const { return upper(solution()); }
};

}  // namespace lprisk::verify
