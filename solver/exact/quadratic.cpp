#include <lprisk/solver/exact/bordered.hpp>
#include <lprisk/solver/exact/quadratic.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;
using vectors::dot;

/// A coordinate's or a limit's range for the step, and the end at which it is held.
struct Range {
  double low, high;
  int side = 0;  ///< -1 at `low`, 1 at `high`, 0 if free.

  [[nodiscard]] double end() const { return side > 0 ? high : low; }
  /// Holds a free value that is out of range, or frees one that its `force` pulls inwards.
  bool update(double value, double force) {
    const int before = side;
    if (side == 0) {
      side = value > high ? 1 : value < low ? -1 : 0;
    } else if (low < high && side * force < 0) {
      side = 0;
    }
    return side != before;
  }
};

struct Model {
  ConstVector hessian;
  std::vector<double> gradient = {};
  std::vector<Range> bounds = {}, limits = {};
  std::vector<std::vector<double>> normals = {};
  std::vector<double> step = {}, multipliers = {};

  [[nodiscard]] ConstVector row(size_t j) const {
    return hessian.subspan(j * bounds.size(), bounds.size());
  }

  /// Minimises with the held ranges as equalities.
  void solve() {
    std::vector<size_t> free, held;
    for (size_t j = 0; j < bounds.size(); ++j) {
      step[j] = bounds[j].side == 0 ? 0 : bounds[j].end();
      if (bounds[j].side == 0) free.push_back(j);
    }
    for (size_t k = 0; k < limits.size(); ++k) {
      if (limits[k].side != 0) held.push_back(k);
    }
    const size_t order = free.size() + held.size();
    std::vector<double> matrix(order * order), values(order);
    for (size_t a = 0; a < order; ++a) {
      const bool is_limit = a >= free.size();
      const size_t index = is_limit ? held[a - free.size()] : free[a];
      const ConstVector entries = is_limit ? normals[index] : row(index);
      values[a] = (is_limit ? limits[index].end() : -gradient[index]) - dot(entries, step);
      for (size_t b = 0; b < free.size(); ++b) {
        matrix[a * order + b] = entries[free[b]];
        if (is_limit) matrix[b * order + a] = entries[free[b]];
      }
    }
    // The Hessian is nearly singular along x, so one round of refinement is needed.
    const BorderedSystem system(matrix, free.size(), held.size());
    std::vector<double> rest = values;
    system.solve(values);
    for (size_t a = 0; a < order; ++a) rest[a] -= dot({&matrix[a * order], order}, values);
    system.solve(rest);
    vectors::add(1, rest, values);
    multipliers.assign(limits.size(), 0);
    for (size_t a = 0; a < free.size(); ++a) step[free[a]] = values[a];
    for (size_t a = 0; a < held.size(); ++a) multipliers[held[a]] = values[free.size() + a];
  }

  /// Returns false if the step is optimal.
  bool update() {
    bool changed = false;
    for (size_t j = 0; j < bounds.size(); ++j) {
      double force = bounds[j].side == 0 ? 0 : -gradient[j] - dot(row(j), step);
      for (size_t k = 0; k < limits.size(); ++k) force -= multipliers[k] * normals[k][j];
      changed = bounds[j].update(step[j], force) || changed;
    }
    for (size_t k = 0; k < limits.size(); ++k) {
      changed = limits[k].update(dot(normals[k], step), multipliers[k]) || changed;
    }
    return changed;
  }
};

}  // namespace

std::vector<double> minimise_model(const LinearConstraints& set, ConstVector x,
                                   ConstVector gradient, const Curvature& curvature) {
  const std::vector<size_t>& coordinates = curvature.coordinates;
  Model model{curvature.matrix};
  model.step.resize(coordinates.size());
  for (const size_t j : coordinates) {
    model.gradient.push_back(gradient[j]);
    model.bounds.push_back({set.lower[j] - x[j], set.upper[j] - x[j]});
  }
  for (const LinearLimit& limit : set.limits) {
    const double value = dot(limit.coefficients, x);
    Range range{limit.low - value, limit.high - value};
    range.side = range.high < 1e-12 ? 1 : range.low > -1e-12 ? -1 : 0;
    model.limits.push_back(range);
    model.normals.emplace_back();
    for (const size_t j : coordinates) model.normals.back().push_back(limit.coefficients[j]);
  }
  int solves = 0;
  do {
    model.solve();
  } while (model.update() && ++solves < 12);

  std::vector<double> proposal(x.begin(), x.end());
  for (size_t a = 0; a < coordinates.size(); ++a) {
    const size_t j = coordinates[a];
    const int side = model.bounds[a].side;
    proposal[j] = side == 0 ? x[j] + model.step[a] : side > 0 ? set.upper[j] : set.lower[j];
  }
  return proposal;
}

}  // namespace lprisk::detail
