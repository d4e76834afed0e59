#include <lprisk/solver/exact/descent.hpp>
#include <lprisk/solver/exact/quadratic.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;
using vectors::difference;
using vectors::dot;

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
           at_.value.semideviation > 1e-3 * first_norm && fruitless_ < patience()) {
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
  /// The most passes to spend without halving the gap. A wide table gets no Newton steps until most
  /// weights are at bounds, and the path that would take over costs passes in proportion to its
  /// rows.
  [[nodiscard]] int patience() const {
    const size_t rows = instance_.table.rows();
    return rows < instance_.table.columns ? static_cast<int>(std::clamp<size_t>(rows / 24, 10, 100))
                                          : 32;
  }

  [[nodiscard]] double rounding() const {
    return 1e-14 * (std::abs(at_.value.mean) + at_.value.semideviation);
  }

  /// Gradient steps go on until they have cost as much as a Newton step would, or make no headway.
  [[nodiscard]] bool worth_newton(size_t coordinates) const {
    const auto width = static_cast<double>(coordinates);
    const auto rows = static_cast<double>(instance_.scenarios.rows());
    const double passes =
        width * width * (1 + 4 * width / rows) / (16 * static_cast<double>(at_.x.size()));
    return width > 0 && 2 * width <= rows &&
           (passes <= 1 + passes_ || 2 * fruitless_ >= patience());
  }

  /// The last curvature is kept if one more step at the rate it gave would reach the aim.
  [[nodiscard]] bool curvature_serves(const std::vector<size_t>& coordinates, double gap) const {
    return gap_at_curvature_ > 30 * gap && gap * (gap / gap_at_curvature_) < search_.aim() &&
           std::ranges::includes(curvature_.coordinates, coordinates);
  }

  /// Replaces the gradient step's target by Newton's, if that is worth having and leads downhill.
  bool propose_newton(std::vector<double>& target) {
    const LinearConstraints& set = polytope_.constraints();
    std::vector<size_t> coordinates;
    for (size_t j = 0; j < target.size(); ++j) {
      const double x = at_.x[j];
      if (target[j] != x || (set.lower[j] < x && x < set.upper[j])) coordinates.push_back(j);
    }
    const double gap = at_.value.objective - at_.bound.value;
    if (!curvature_serves(coordinates, gap)) {
      if (!worth_newton(coordinates.size())) return false;
      search_.charge();
      ++fruitless_;
      curvature_ = curvature_at(instance_, at_, std::move(coordinates));
      gap_at_curvature_ = gap;
    }
    std::vector<double> proposal = minimise_model(set, at_.x, at_.gradient, curvature_);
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
      if (++fruitless_ >= patience() ||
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

  Curvature curvature_;
  double gap_at_curvature_ = 0;
  double step_ = 0;
  std::vector<double> recent_;
  int passes_ = 0;
  int fruitless_ = 0;
};

}  // namespace

void descend(Search& search) {
  const Instance& instance = search.instance();
  if (instance.linear && instance.smooth_order() && search.polytope() != nullptr &&
      !search.finished()) {
    Descent(search, *search.polytope()).run();
  }
}

}  // namespace lprisk::detail
