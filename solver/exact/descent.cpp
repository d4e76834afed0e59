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
      : search_(search), instance_(search.instance()), polytope_(polytope), at_(search.best()) {
    step_ = 0.3 * instance_.domain.diameter() / instance_.domain.dual_norm(at_.gradient);
  }

  void run() {
    const double first_norm = at_.value.semideviation;
    double mark = search_.gap();
    int patience = 0;
    while (!search_.finished() && std::isfinite(step_) &&
           at_.value.semideviation > 1e-3 * first_norm && patience < 24) {
      std::vector<double> target = at_.x;
      vectors::add(-step_, at_.gradient, target);
      polytope_.project(target);
      const bool newton = propose_newton(target);
      const int trials = move_towards(std::move(target), newton);
      search_.record();
      patience += trials + (newton ? 2 : 0);
      if (search_.gap() < mark / 3) {
        mark = search_.gap();
        patience = 0;
      }
    }
  }

 private:
  [[nodiscard]] double rounding() const {
    return 1e-14 * (std::abs(at_.value.mean) + at_.value.semideviation);
  }

  /// Replaces the gradient step's target by Newton's, if that is affordable and leads downhill.
  bool propose_newton(std::vector<double>& target) {
    const LinearConstraints& set = polytope_.constraints();
    std::vector<size_t> coordinates;
    for (size_t j = 0; j < target.size(); ++j) {
      const double x = at_.x[j];
      if (target[j] != x || (set.lower[j] < x && x < set.upper[j])) coordinates.push_back(j);
    }
    // Rent until the rent has come to the price: the cost is in passes over the table.
    const auto width = static_cast<double>(coordinates.size());
    const auto rows = static_cast<double>(instance_.scenarios.rows());
    const double cost =
        width * width * (1 + 8 * width / rows) / (8 * static_cast<double>(target.size()));
    if (coordinates.empty() || 2 * width > rows || cost > 2 + 0.5 * passes_) return false;

    search_.charge();
    curvature_ = curvature_at(instance_, at_, std::move(coordinates));
    std::vector<double> proposal = minimise_model(set, at_.x, at_.gradient, curvature_);
    if (!std::isfinite(dot(proposal, proposal))) return false;
    polytope_.project_on_face(proposal);
    if (dot(at_.gradient, difference(proposal, at_.x)) > rounding()) return false;
    target = std::move(proposal);
    return true;
  }

  /// A backtracking search. Spectral steps may rise above the last value, though not above all of
  /// the last few (Birgin, Martinez and Raydan). Returns the number of trials.
  int move_towards(std::vector<double> target, bool newton) {
    recent_[moves_++ % recent_.size()] = at_.value.objective;
    const double ceiling =
        newton ? at_.value.objective
               : *std::max_element(recent_.begin(),
                                   recent_.begin() + std::min(moves_, recent_.size()));
    for (int trials = 1;; ++trials) {
      std::vector<double> move = difference(target, at_.x);
      const double slope = dot(at_.gradient, move);
      Evaluation next = search_.visit(std::move(target));
      ++passes_;
      if (next.value.objective <= ceiling + 1e-4 * slope + rounding() || trials == 8) {
        const double bend = dot(difference(next.gradient, at_.gradient), move);
        step_ = bend > 0 ? dot(move, move) / bend : 4 * step_;
        at_ = std::move(next);
        return trials;
      }
      const double above_tangent = next.value.objective - at_.value.objective - slope;
      target = at_.x;
      vectors::add(std::clamp(-slope / (2 * above_tangent), 0.1, 0.5), move, target);
    }
  }

  Search& search_;
  const Instance& instance_;
  const Projector& polytope_;
  Evaluation at_;
  Curvature curvature_;
  double step_ = 0;
  std::array<double, 8> recent_{};
  size_t moves_ = 0;
  int passes_ = 0;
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
