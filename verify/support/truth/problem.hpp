// A small problem with finitely many scenarios, so that every expectation is a sum.
#pragma once

#include <optional>

#include <lprisk/theory/constants.hpp>
#include <lprisk/verify/support/truth/variable.hpp>

namespace lprisk::verify {

using theory::Constants;

/// An optimal x*, with h* and z*.
struct Optimum {
  Vec x;
  double value = 0;
  double z = 0;
};

/// A convex function of the losses and of y, which never falls as a loss rises. It returns its
/// value, and writes its derivative in each loss and then in y.
using Objective = std::function<double(const Variable& f, double y, Vec& derivatives)>;

struct Problem {
  /// F(x, i) is u, |u| or u^2, where u = slopes[i] . x + offsets[i].
  enum class Shape { affine, absolute, squared };
  Set set = {};
  Shape shape = Shape::affine;
  std::vector<Vec> slopes;
  Vec offsets;
  Vec probabilities;
  Risk risk = {};

  /// Returns F, and fills `gradient` with F'. Entries of x past the dimension are ignored.
  double answer(ConstVector x, std::size_t scenario, Vector gradient) const;
  [[nodiscard]] double loss(ConstVector x, std::size_t i) const { return answer(x, i, {}); }
  [[nodiscard]] Vec subgradient(ConstVector x, std::size_t scenario) const;
  [[nodiscard]] Variable losses(ConstVector x) const;
  [[nodiscard]] double h(ConstVector x) const { return risk_of(losses(x), risk); }
  /// The variable that takes the value of(i) in scenario i.
  [[nodiscard]] Variable variable(const std::function<double(std::size_t)>& of) const;
  /// The largest |F| at a vertex, which is the scale of rounding errors.
  [[nodiscard]] double magnitude() const;

  /// The least constants that hold at this one x. Light tails are costly, so they are optional.
  [[nodiscard]] Constants constants_at(ConstVector x, bool light_tails = false) const;
  /// The largest of those at the vertices, the centre, x* and along a line across X.
  /// Between those points a constant may be a little too small, which only makes a check harder.
  [[nodiscard]] Constants constants(bool light_tails = false) const;

  /// The x, and after it the y within `y_range`, that minimise the objective to 1e-13 of `scale`.
  [[nodiscard]] Vec minimiser(const Objective& objective, double scale,
                              std::optional<std::pair<double, double>> y_range = {}) const;
  [[nodiscard]] Optimum optimum() const;
};

}  // namespace lprisk::verify
