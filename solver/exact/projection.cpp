// For multipliers lambda, the nearest point is the clipping of t = point - C' lambda to the bounds,
// and the dual function is concave and piecewise quadratic. Violated limits are taken up one at a
// time, as Goldfarb and Idnani do, and every line search is exact. The method updates t in place,
// so rounding only perturbs the given point: the answer is feasible however far away that was.
#include <stdexcept>

#include <lprisk/solver/exact/projection.hpp>
#include <lprisk/solver/exact/vectors.hpp>

namespace lprisk::detail {
namespace {

using vectors::dot;

constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// In diagonals. From this far, the projection minimises the linear function to within rounding.
constexpr double kHorizon = 1e14;

class DualAscent {
 public:
  /// Returns how far the limits had to give way, in multiples of their rounding error.
  double run(const LinearConstraints& set, Vector point) {
    reset(set, point);

    for (std::size_t steps = 0; steps < 1000 + 100 * rows_.size() * rows_.size(); ++steps) {
      measure();
      bool moving = conceded_ < 1e6 && find_direction();
      while (!moving && conceded_ < 1e6 && take_up_violated()) moving = find_direction();
      if (!moving) {
        std::copy(x_.begin(), x_.end(), point.begin());
        return conceded_;
      }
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
  /// The step length at which a coordinate comes between its bounds, or leaves them.
  struct Crossing {
    double step;
    std::uint32_t index;
    bool enters;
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
    crossings_.reserve(2 * point.size());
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
    const Crossing end = search(slope, rounding, limit);
    if (slope < 16 * rounding) leniency_ *= 1.5;
    vectors::add(end.step, rate_, t_);
    if (end.enters) t_[end.index] = std::clamp(t_[end.index], lower_[end.index], upper_[end.index]);
    for (Row& row : rows_) row.multiplier += end.step * row.direction;
    if (end.step == limit) {
      released->multiplier = 0;
      released->side = 0;
    }
  }

  /// Walks the crossings in order until the slope is spent. If the result `enters`, its coordinate
  /// belongs between its bounds, though rounding may have stepped over them.
  Crossing search(double slope, double rounding, double limit) {
    const auto later = [](const Crossing& a, const Crossing& b) { return a.step > b.step; };
    const auto edge = [&](std::size_t j, bool entry) {
      return (rate_[j] > 0) == entry ? lower_[j] : upper_[j];
    };
    const auto step_to = [&](std::size_t j, bool entry) {
      return (edge(j, entry) - t_[j]) / rate_[j];
    };
    double curvature = 0;
    std::size_t inside = 0;
    crossings_.clear();
    for (std::uint32_t j = 0; j < x_.size(); ++j) {
      if (std::abs(rate_[j]) < 1e-14 || lower_[j] == upper_[j]) rate_[j] = 0;
      const bool enters = x_[j] != t_[j];
      if (rate_[j] == 0 || (enters && (x_[j] > t_[j]) != (rate_[j] > 0))) continue;
      crossings_.push_back({step_to(j, enters), j, enters});
      curvature += enters ? 0 : rate_[j] * rate_[j];
      inside += enters ? 0 : 1;
    }
    std::make_heap(crossings_.begin(), crossings_.end(), later);
    Crossing last{0, 0, false};
    while (inside > 0 || slope > rounding) {
      const double next = crossings_.empty() ? limit : std::min(limit, crossings_.front().step);
      if (next == kInfinity) {
        if (last.step == 0) concede(slope / rounding);
        break;
      }
      if (curvature > 0 && slope <= curvature * (next - last.step)) {
        last.step = std::min(next, last.step + std::max(slope, 0.0) / curvature);
        break;
      }
      if (next == limit) return {limit, 0, false};
      slope -= curvature * (next - last.step);
      std::pop_heap(crossings_.begin(), crossings_.end(), later);
      last = crossings_.back();
      crossings_.pop_back();
      const std::uint32_t j = last.index;
      const double square = rate_[j] * rate_[j];
      if (last.enters) {
        ++inside;
        curvature += square;
        crossings_.push_back({step_to(j, false), j, false});
        std::push_heap(crossings_.begin(), crossings_.end(), later);
        continue;
      }
      curvature = --inside == 0 ? 0 : std::max(curvature - square, 0.0);
      // Far away, a coordinate's two crossings round together. Count its whole passage regardless.
      const double counted = square * (last.step - std::max(step_to(j, true), 0.0));
      slope -= rate_[j] * (edge(j, false) - x_[j]) - counted;
      if (slope < 0 || (inside == 0 && slope <= rounding)) return {last.step, j, true};
    }
    return last;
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
  std::vector<Crossing> crossings_;
  bool linear_ = false;
  double conceded_ = 0;
  double leniency_ = 1;  ///< Grows with each step that only chases rounding errors.
};

double ascend(const LinearConstraints& set, Vector point) {
  thread_local DualAscent ascent;
  return ascent.run(set, point);
}

}  // namespace

Projector::Projector(LinearConstraints constraints) : constraints_(std::move(constraints)) {
  for (LinearLimit& limit : constraints_.limits) {
    const double length = vectors::norm(limit.coefficients);
    if (length == 0) continue;
    for (double& coefficient : limit.coefficients) coefficient /= length;
    limit.low /= length;
    limit.high /= length;
  }
  const std::vector<double> widths = vectors::difference(constraints_.upper, constraints_.lower);
  diagonal_ = vectors::norm(widths);
  middle_ = constraints_.lower;
  vectors::add(0.5, widths, middle_);
}

bool Projector::empty() const {
  std::vector<double> point = middle_;
  return ascend(constraints_, point) > 1e3;
}

void Projector::project_on_face(Vector point) const {
  LinearConstraints face = constraints_;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (point[j] <= face.lower[j]) face.upper[j] = face.lower[j];
    if (point[j] >= face.upper[j]) face.lower[j] = face.upper[j];
  }
  std::vector<double> nearest(point.begin(), point.end());
  if (ascend(face, nearest) > 0) return project(point);
  std::copy(nearest.begin(), nearest.end(), point.begin());
}

void Projector::project(Vector point) const {
  double distance = 0;
  for (std::size_t j = 0; j < point.size(); ++j) {
    distance = std::max(distance, std::abs(point[j] - middle_[j]));
  }
  if (distance > 100 * kHorizon * diagonal_) {
    for (std::size_t j = 0; j < point.size(); ++j) {
      point[j] = middle_[j] + kHorizon * diagonal_ * ((point[j] - middle_[j]) / distance);
    }
  }
  ascend(constraints_, point);
}

void Projector::minimise_linear(ConstVector direction, Vector to) const {
  const double largest = vectors::largest_magnitude(direction);
  for (std::size_t j = 0; j < to.size(); ++j) {
    to[j] = middle_[j] - (largest > 0 ? kHorizon * diagonal_ * (direction[j] / largest) : 0);
  }
  ascend(constraints_, to);
}

}  // namespace lprisk::detail
