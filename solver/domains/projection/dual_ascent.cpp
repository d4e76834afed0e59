// For multipliers lambda, the nearest point is the clipping of t = point - C' lambda to the bounds,
// and the dual function is concave and piecewise quadratic. Violated limits are taken up one at a
// time, as Goldfarb and Idnani do, and every line search is exact. The method updates t in place,
// so rounding only perturbs the given point: the answer is feasible however far away that was.
#include <stdexcept>

#include <lprisk/solver/domains/projection/crossings.hpp>
#include <lprisk/solver/domains/projection/dual_ascent.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

using vectors::dot;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

class DualAscent {
 public:
  double run(const LinearConstraints& set, Vector point) {
    reset(set, point);

    for (std::size_t steps = 0; steps < 1000 + 100 * rows_.size() * rows_.size(); ++steps) {
      measure();
      bool moving = conceded_ < 1e6 && find_direction();
      while (!moving && conceded_ < 1e6 && take_up_violated()) moving = find_direction();
      if (!moving) return conceded_;
      advance();
    }
    throw std::runtime_error("the projection onto the linear limits did not converge");
  }

 private:
  struct Row {
    ConstVector normal;
    double low = 0, high = 0;
    int side = 0;  ///< 1 if held at `high`, -1 at `low`, 0 if not held.
    double multiplier = 0, value = 0, rounding = 0;
    double direction = 0;  ///< The multiplier's rate of change.
    double pivot = 0;      ///< The squared length of its Gram-Schmidt vector; 0 if dependent.
    /// 0 once it is within rounding.
    [[nodiscard]] double residual() const {
      const double miss = side == 0 ? 0 : value - (side > 0 ? high : low);
      return std::abs(miss) > rounding ? miss : 0;
    }
  };

  void reset(const LinearConstraints& set, Vector point) {
    lower_ = set.lower;
    upper_ = set.upper;
    t_ = point;
    conceded_ = 0;
    leniency_ = 1;
    rows_.clear();
    for (const LinearLimit& limit : set.limits) {
      rows_.push_back({limit.coefficients, limit.low, limit.high, limit.low == limit.high ? 1 : 0});
    }
    x_.resize(point.size());
    rate_.resize(point.size());
    free_.reserve(point.size());
    search_.reserve(point.size());
    basis_.resize(rows_.size() * point.size());
    recipes_.resize(rows_.size() * rows_.size());
  }

  void measure() {
    free_.clear();
    double size = 0;
    for (std::size_t j = 0; j < x_.size(); ++j) {
      x_[j] = std::clamp(t_[j], lower_[j], upper_[j]);
      if (x_[j] == t_[j] && lower_[j] < upper_[j]) free_.push_back(j);
      size = std::max(size, std::abs(x_[j]) + 1e-9 * (upper_[j] - lower_[j]));
    }
    const double unit = leniency_ * 1e-15 * (2 + static_cast<double>(x_.size()) / 32);
    for (Row& row : rows_) {
      double magnitude =
          size / 8 + (row.side == 0 ? 0 : std::abs(row.side > 0 ? row.high : row.low));
      row.value = 0;
      for (std::size_t j = 0; j < x_.size(); ++j) {
        row.value += row.normal[j] * x_[j];
        magnitude += std::abs(row.normal[j] * x_[j]);
      }
      row.rounding = unit * magnitude + std::numeric_limits<double>::min();
    }
  }

  bool take_up_violated() {
    Row* worst = nullptr;
    double largest = 0;
    for (Row& row : rows_) {
      const double violation = std::max(row.value - row.high, row.low - row.value);
      if (row.side == 0 && violation > std::max(largest, 4 * row.rounding)) {
        worst = &row;
        largest = violation;
      }
    }
    if (worst != nullptr) worst->side = worst->value > worst->high ? 1 : -1;
    return worst != nullptr;
  }

  /// Orthogonalises row k against the earlier ones, on the free coordinates, and returns the
  /// combination of rows that results.
  ConstVector orthogonalise(std::size_t k) {
    const auto basis = [&](std::size_t i) { return Vector(&basis_[i * x_.size()], free_.size()); };
    const auto recipe = [&](std::size_t i) { return Vector(&recipes_[i * rows_.size()], i + 1); };
    for (std::size_t f = 0; f < free_.size(); ++f) basis(k)[f] = rows_[k].normal[free_[f]];
    std::fill_n(recipe(k).begin(), k, 0.0);
    recipe(k)[k] = 1;
    const double before = dot(basis(k), basis(k));
    for (std::size_t i = 0; i < k; ++i) {
      if (rows_[i].pivot == 0) continue;
      const double share = dot(basis(i), basis(k)) / rows_[i].pivot;
      vectors::add(-share, basis(i), basis(k));
      vectors::add(-share, recipe(i), recipe(k));
    }
    const double after = dot(basis(k), basis(k));
    rows_[k].pivot = after > 1e-24 * before && after > 1e-28 ? after : 0;
    return recipe(k);
  }

  /// Chooses a direction along which the dual rises linearly, or else Newton's. Returns false if
  /// the held limits are met.
  bool find_direction() {
    const auto met = [](const Row& row) { return row.residual() == 0; };
    if (std::all_of(rows_.begin(), rows_.end(), met)) return false;
    for (Row& row : rows_) row.direction = row.pivot = 0;
    bool found = false;
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      if (rows_[k].side == 0) continue;
      const ConstVector recipe = orthogonalise(k);
      double slope = 0, rounding = 0, residuals = 0;
      for (std::size_t i = 0; i <= k; ++i) {
        slope += recipe[i] * rows_[i].residual();
        rounding += std::abs(recipe[i]) * rows_[i].rounding;
        residuals += std::abs(rows_[i].residual());
      }
      rounding += 1e-9 * residuals;  // The recipe is not exact either.
      linear_ = rows_[k].pivot == 0 && std::abs(slope) > rounding;
      if (linear_) {
        for (std::size_t i = 0; i <= k; ++i)
          rows_[i].direction = slope > 0 ? recipe[i] : -recipe[i];
        return true;
      }
      if (rows_[k].pivot == 0) continue;
      for (std::size_t i = 0; i <= k; ++i) rows_[i].direction += recipe[i] * slope / rows_[k].pivot;
      found = found || !met(rows_[k]);
    }
    return found;
  }

  /// Moves the multipliers to the dual's maximum along the direction, or until one reaches 0.
  void advance() {
    double length = 0;
    for (const Row& row : rows_) length = std::max(length, std::abs(row.direction));
    std::fill(rate_.begin(), rate_.end(), 0.0);
    double slope = 0, rounding = 0, limit = kInfinity;
    Row* released = nullptr;
    for (Row& row : rows_) {
      row.direction /= length;
      if (std::abs(row.direction) < 1e-15) row.direction = 0;
      if (row.direction == 0) continue;
      vectors::add(-row.direction, row.normal, rate_);
      slope += row.direction * row.residual();
      rounding += std::abs(row.direction) * row.rounding;
      if (row.low < row.high && row.direction * row.side < 0 &&
          -row.multiplier / row.direction < limit) {
        limit = -row.multiplier / row.direction;
        released = &row;
      }
    }
    if (linear_) {
      for (const std::size_t j : free_) rate_[j] = 0;
    }
    Crossing end = search_.run({lower_, upper_, t_, x_, rate_}, slope, rounding, limit);
    if (end.step == kInfinity) {
      concede(slope / rounding);
      end.step = 0;
    }
    if (slope < 16 * rounding) leniency_ *= 1.5;
    vectors::add(end.step, rate_, t_);
    if (end.enters) t_[end.index] = std::clamp(t_[end.index], lower_[end.index], upper_[end.index]);
    for (Row& row : rows_) row.multiplier += end.step * row.direction;
    if (end.step == limit) {
      released->multiplier = 0;
      released->side = 0;
    }
  }

  /// The dual rises for ever, so the held limits conflict. Moves them until they no longer do.
  void concede(double roundings) {
    conceded_ = std::max(conceded_, roundings * leniency_);
    for (Row& row : rows_) {
      if (row.direction == 0) continue;
      const double shift = std::copysign(roundings * row.rounding, row.direction);
      row.low += shift;
      row.high += shift;
    }
  }

  ConstVector lower_, upper_;
  Vector t_;
  std::vector<Row> rows_;
  std::vector<double> x_, rate_, basis_, recipes_;
  std::vector<std::size_t> free_;
  CrossingSearch search_;
  bool linear_ = false;
  double conceded_ = 0;
  double leniency_ = 1;  ///< Grows with each step that only chases rounding errors.
};

}  // namespace

double ascend_dual(const LinearConstraints& set, Vector point) {
  thread_local DualAscent ascent;
  return ascent.run(set, point);
}

}  // namespace lprisk::detail
