// A small problem with finitely many scenarios, so that every expectation is a sum.
#pragma once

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
  /// The largest of those at the vertices, the centre and, on a segment, at x* and on a grid.
  /// Between those points a constant may be a little too small, which only makes a check harder.
  [[nodiscard]] Constants constants(bool light_tails = false) const;

  // These two need X to be a segment: a box of dimension 1, or a simplex of dimension 2.

  /// The x that minimises a convex function.
  [[nodiscard]] Vec minimiser(const std::function<double(const Vec&)>& f) const;
  [[nodiscard]] Optimum optimum() const;
};

}  // namespace lprisk::verify
