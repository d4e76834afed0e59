#include <lprisk/solver/exact/fit_curvature.hpp>
#include <lprisk/solver/exact/fit_descent.hpp>
#include <lprisk/solver/exact/fit_pass.hpp>
#include <lprisk/solver/exact/secant_model.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;
using vectors::difference;
using vectors::dot;

/// The most evaluations to spend without halving the gap.
constexpr int kPatience = 10;

class FitDescent {
 public:
  explicit FitDescent(Search& search)
      : search_(search),
        instance_(search.instance()),
        centre_(instance_.domain.centre()),
        radius_(instance_.domain.diameter() / 2),
        at_(search.take_start()),
        pass_(search),
        model_(mean_curvature(instance_, at_)) {}

  void run() {
    const RiskValue first = at_.value;
    double mark = own_gap();
    while (!search_.finished() && fruitless_ < kPatience &&
           at_.value.semideviation >= 1e-6 * first.semideviation) {
      gaps_.push_back(own_gap());
      if (worth_hessian()) {
        search_.charge();
        model_.restart(fit_hessian(instance_, at_));
        gaps_ = {own_gap()};
      }
      std::vector<double> target =
          model_.minimise(difference(at_.x, centre_), at_.bound.direction, radius_);
      vectors::add(1, centre_, target);
      if (!move_towards(std::move(target))) return;
      // Where the loss can vanish, the aim needs its floor, or it would fall with the objective.
      if (at_.value.objective < 1e-3 * first.objective) search_.loss_scale();
      search_.record();
      if (own_gap() < mark / 2) {
        mark = own_gap();
        fruitless_ = 0;
      }
    }
  }

 private:
  /// What the gradient proves. Unlike the search's gap, it is not hidden by the bound of 0.
  [[nodiscard]] double own_gap() const {
    const ConstVector gradient = at_.bound.direction;
    return dot(gradient, difference(at_.x, centre_)) + radius_ * vectors::norm(gradient);
  }

  /// Weighs a Hessian against the steps that are left at the present rate. A dear one waits until
  /// there have been steps enough to judge that rate by.
  [[nodiscard]] bool worth_hessian() const {
    const size_t n = at_.x.size();
    if (n > instance_.table.rows()) return false;
    const size_t cost = n < 48 ? 0 : n / 24;  // In steps.
    const size_t steps = gaps_.size() - 1, span = std::min<size_t>(steps, 3);
    if (steps <= std::min<size_t>(cost, 4)) return cost == 0;
    const double rate = std::log(gaps_[steps - span] / gaps_[steps]) / static_cast<double>(span);
    const auto affordable = static_cast<double>(cost == 0 ? 2 : cost + 8);
    return std::log(gaps_[steps] / search_.aim()) > affordable * rate;
  }

  /// A backtracking search. Returns false if it finds no way down.
  bool move_towards(std::vector<double> target) {
    const double rounding = 1e-14 * at_.value.objective;
    while (fruitless_++ < kPatience) {
      std::vector<double> move = difference(target, at_.x);
      const double slope = dot(at_.bound.direction, move);
      if (!(slope <= rounding)) return false;
      Evaluation next = pass_.visit(search_.feasible(std::move(target)));
      const double change = next.value.objective - at_.value.objective;
      if (change <= 1e-4 * slope + rounding) {
        model_.learn(std::move(move), difference(next.bound.direction, at_.bound.direction));
        at_ = std::move(next);
        return true;
      }
      target = at_.x;
      vectors::add(std::clamp(-slope / (2 * (change - slope)), 0.1, 0.5), move, target);
    }
    return false;
  }

  Search& search_;
  const Instance& instance_;
  std::vector<double> centre_;
  double radius_;
  Evaluation at_;
  FitPass pass_;
  SecantModel model_;
  std::vector<double> gaps_;  ///< At each point since the last Hessian.
  int fruitless_ = 0;
};

}  // namespace

void descend_fit(Search& search) {
  using enum Loss::Kind;
  const Instance& instance = search.instance();
  const Loss::Kind loss = instance.scenarios.loss().kind;
  if ((loss == squared || loss == huber || loss == logistic) && instance.smooth_order() &&
      search.polytope() == nullptr && !search.finished()) {
    FitDescent(search).run();
  }
}

}  // namespace lprisk::detail
