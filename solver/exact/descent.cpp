#include <lprisk/solver/exact/descent.hpp>
#include <lprisk/solver/exact/quadratic.hpp>
#include <lprisk/solver/exact/vectors.hpp>
#include <lprisk/solver/kernels/table_gram.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;
using vectors::difference;
using vectors::dot;

/// (p - 1) (E[zeta / r b b'] - E[zeta b] E[zeta b]' / (c |r|_p)), where b is the centred row.
Curvature curvature_at(const Instance& instance, const Evaluation& at,
                       std::vector<size_t> coordinates) {
  const auto [p, c] = instance.risk;
  const size_t width = coordinates.size();
  std::vector<double> anchor, pull;
  for (const size_t j : coordinates) {
    const double mean = instance.scenarios.mean_row()[j];
    anchor.push_back(instance.centring * mean);
    pull.push_back((at.gradient[j] - instance.mean_weight * mean) /
                   std::sqrt(c * at.value.semideviation));
  }
  std::vector<size_t> rows(at.excess.size());
  size_t count = 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    rows[count] = i;
    count += at.excess[i] > 0 ? 1 : 0;
  }
  std::vector<double> matrix = gram(count, width, instance.table.threads, [&](size_t k, Vector to) {
    const size_t i = rows[k];
    const double scale = std::sqrt(instance.probability(i) * at.bound.zeta[i] / at.excess[i]);
    const ConstVector row = instance.scenarios.row(i);
    for (size_t a = 0; a < width; ++a) to[a] = scale * (row[coordinates[a]] - anchor[a]);
  });
  // The norm is linear along x, and columns may be equal or constant, so a ridge is needed.
  double largest = 0;
  for (size_t a = 0; a < width; ++a) largest = std::max(largest, matrix[a * width + a]);
  for (size_t a = 0; a < width; ++a) {
    matrix[a * width + a] += 1e-7 * matrix[a * width + a] + 1e-11 * largest;
    vectors::add(-pull[a], pull, Vector(matrix).subspan(a * width, width));
  }
  vectors::scale(p - 1, matrix);
  return {std::move(coordinates), std::move(matrix)};
}

class Descent {
 public:
  Descent(Search& search, const Projector& polytope)
      : search_(search),
        instance_(search.instance()),
        polytope_(polytope),
        at_(search.take_start()) {
    step_ = 0.3 * instance_.domain.diameter() / instance_.domain.dual_norm(at_.gradient);
  }

  void run() {
    const double first_norm = at_.value.semideviation;
    double mark = search_.gap();
    while (!search_.finished() && std::isfinite(step_) &&
           at_.value.semideviation > 1e-3 * first_norm && fruitless_ < kPatience) {
      std::vector<double> target = at_.x;
      vectors::add(-step_, at_.gradient, target);
      polytope_.project(target);
      const bool newton = propose_newton(target);
      move_towards(std::move(target), newton);
      search_.record();
      if (search_.gap() < mark / 2) {
        mark = search_.gap();
        fruitless_ = 0;
      }
    }
  }

 private:
  /// The most passes to spend without halving the gap.
  static constexpr int kPatience = 32;

  [[nodiscard]] double rounding() const {
    return 1e-14 * (std::abs(at_.value.mean) + at_.value.semideviation);
  }

  /// Gradient steps go on until they have cost as much as a Newton step would, or make no headway.
  [[nodiscard]] bool worth_newton(size_t coordinates) const {
    const auto width = static_cast<double>(coordinates);
    const auto rows = static_cast<double>(instance_.scenarios.rows());
    const double passes =
        width * width * (1 + 4 * width / rows) / (16 * static_cast<double>(at_.x.size()));
    return width > 0 && 2 * width <= rows && (passes <= 1 + passes_ || 2 * fruitless_ >= kPatience);
  }

  /// Replaces the gradient step's target by Newton's, if that is worth having and leads downhill.
  bool propose_newton(std::vector<double>& target) {
    const LinearConstraints& set = polytope_.constraints();
    std::vector<size_t> coordinates;
    for (size_t j = 0; j < target.size(); ++j) {
      const double x = at_.x[j];
      if (target[j] != x || (set.lower[j] < x && x < set.upper[j])) coordinates.push_back(j);
    }
    if (!worth_newton(coordinates.size())) return false;
    search_.charge();
    ++fruitless_;
    const Curvature curvature = curvature_at(instance_, at_, std::move(coordinates));
    std::vector<double> proposal = minimise_model(set, at_.x, at_.gradient, curvature);
    if (!std::isfinite(dot(proposal, proposal))) return false;
    polytope_.project_on_face(proposal);
    if (dot(at_.gradient, difference(proposal, at_.x)) > rounding()) return false;
    target = std::move(proposal);
    return true;
  }

  /// A backtracking search. Spectral steps may rise above the last value, though not above all of
  /// the last few (Birgin, Martinez and Raydan).
  void move_towards(std::vector<double> target, bool newton) {
    if (recent_.size() == 8) recent_.erase(recent_.begin());
    recent_.push_back(at_.value.objective);
    const double ceiling =
        newton ? recent_.back() : *std::max_element(recent_.begin(), recent_.end());
    for (;;) {
      const std::vector<double> move = difference(target, at_.x);
      const double slope = dot(at_.gradient, move);
      Evaluation next = search_.visit(std::move(target));
      ++passes_;
      if (++fruitless_ >= kPatience ||
          next.value.objective <= ceiling + (newton ? 0.2 : 1e-4) * slope + rounding()) {
        const std::vector<double> turn = difference(next.gradient, at_.gradient);
        step_ = dot(turn, move) > 0 ? dot(move, move) / dot(turn, move) : 4 * step_;

        at_ = std::move(next);
        return;
      }
      const double above_tangent = next.value.objective - at_.value.objective - slope;
      target = at_.x;
      vectors::add(std::clamp(-slope / (2 * above_tangent), 0.1, 0.7), move, target);
    }
  }

  Search& search_;
  const Instance& instance_;
  const Projector& polytope_;
  Evaluation at_;

  double step_ = 0;
  std::vector<double> recent_;
  int passes_ = 0;
  int fruitless_ = 0;
};

}  // namespace

void descend(Search& search) {
  const Instance& instance = search.instance();
  const bool smooth = instance.risk.p >= 1.1 && instance.risk.p <= 1e3;
  if (instance.linear && smooth && search.polytope() != nullptr && !search.finished()) {
    Descent(search, *search.polytope()).run();
  }
}

}  // namespace lprisk::detail
