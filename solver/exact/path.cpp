#include <lprisk/solver/exact/barrier.hpp>
#include <lprisk/solver/exact/linear_program.hpp>
#include <lprisk/solver/exact/path.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

struct Attempt {
  double first_mu;  ///< Per unit of the loss's scale.
  double centring;  ///< How far from the path a point may be, in rows moved by mu.
  double ridge;
};

/// The first is the fastest. The others are for the rare problem on which it stalls: a ridge can
/// hide unlikely rows, and the lack of one lets dependent columns drift.
constexpr std::array<Attempt, 3> kAttempts{{{0.2, 2, 1e-13}, {1, 0.02, 1e-15}, {1, 0.02, 1e-12}}};

class Path {
 public:
  Path(Search& search, const Attempt& attempt, double mu)
      : search_(search),
        instance_(search.instance()),
        attempt_(attempt),
        widths_(rounding_widths(instance_)),
        mu_(mu),
        barrier_(search, mu),
        u_(predictions(barrier_.x())),
        objective_(smooth(u_, mu)) {}

  void follow() {
    int corrections = 0, idle = 0;
    for (int iteration = 0; iteration < 500 && idle < 8; ++iteration) {
      const NewtonSystem system(search_, objective_, barrier_.diagonal(), barrier_.border(),
                                attempt_.ridge);
      const Barrier::Step step = barrier_.step(system, gradient(objective_.pulls()), mu_, mu_);
      if (!std::isfinite(step.decrement)) break;
      const std::vector<double> du = predictions(step.dx);
      if (step.decrement > tolerance() && corrections < 50 && correct(step, du)) {
        ++corrections;
        continue;
      }
      const double gap = search_.gap();
      search_.charge();
      const Bound bound = objective_.bound_after(instance_, du);
      search_.offer(bound);
      // A last correction sharpens the predictor, provided that the system still fits the walls.
      const bool polished = step.longest > 100 && correct(step, du);
      const double own_gap =
          search_.visit(search_.feasible(barrier_.x())).value.objective - bound.value;
      search_.record();
      if (search_.finished()) break;

      const double least_mu = 1e-3 * std::max(search_.aim(), 1e-12 * objective_.size);
      if (mu_ <= 2 * least_mu) {
        idle += search_.gap() < gap / 2 ? 1 : 2;
        if (!polished) correct(step, du);
        continue;
      }
      corrections = 0;
      predict(system,
              std::max(least_mu, 0.2 * mu_ * search_.aim() / std::max(own_gap, search_.gap())));
    }
    if (search_.polytope() == nullptr) return;
    search_.visit(search_.feasible(barrier_.snapped()), true);
    search_.record();
  }

 private:
  struct Point {
    std::vector<double> u;
    Smoothed objective;
  };

  std::vector<double> predictions(ConstVector x) {
    search_.charge();
    return multiply(instance_.table, x);
  }
  std::vector<double> gradient(std::vector<double> pulls) {
    search_.charge();
    return combine_rows(instance_.table, instance_.weighted(std::move(pulls)));
  }
  [[nodiscard]] Smoothed smooth(ConstVector u, double mu) const {
    return {instance_, u, mu, widths_};
  }

  /// The decrement at which the point counts as central. Moving one row by mu costs mu / rows.
  [[nodiscard]] double tolerance() const {
    return attempt_.centring * mu_ / static_cast<double>(u_.size() + 8) + 1e-16 * objective_.size;
  }

  [[nodiscard]] Point along(ConstVector du, double length, double mu) const {
    std::vector<double> u = u_;
    vectors::add(length, du, u);
    Smoothed objective(instance_, u, mu, widths_, &objective_, std::min(length, 1.0));
    return {std::move(u), std::move(objective)};
  }

  /// A Newton step at the present mu, shortened or lengthened. Returns false if none goes downhill.
  bool correct(const Barrier::Step& step, ConstVector du) {
    const auto fall = [&](const Point& point, double length) {
      return objective_.value - point.objective.value - barrier_.rise(step, length, mu_);
    };
    const double noise = 1e-14 * objective_.size;
    double length = std::min(step.longest, 1.0);
    Point point = along(du, length, mu_);
    while (!(fall(point, length) + noise >= 0.2 * length * step.decrement)) {
      length /= 2;
      if (length < 1e-18) return false;
      point = along(du, length, mu_);
    }
    while (length >= 1 && 2 * length <= step.longest &&
           fall(point, length) > noise + 0.6 * length * step.decrement) {
      Point further = along(du, 2 * length, mu_);
      if (!(fall(further, 2 * length) > fall(point, length))) break;
      point = std::move(further);
      length *= 2;
    }
    move(step, length, std::move(point));
    return true;
  }

  /// Lowers mu along the path's tangent, as far as the objective stays close to its own tangent.
  /// Difference quotients give the changes with mu.
  void predict(const NewtonSystem& system, double least_mu) {
    constexpr double kShare = 1e-3;
    const Smoothed nearby = smooth(u_, (1 - kShare) * mu_);
    std::vector<double> pulls = objective_.pulls();
    const std::vector<double> present = instance_.weighted(pulls);
    vectors::add(1 / kShare, vectors::difference(nearby.pulls(), pulls), pulls);
    const Barrier::Step step = barrier_.step(system, gradient(std::move(pulls)), mu_, 0);
    if (!std::isfinite(step.decrement)) return;
    const std::vector<double> du = predictions(step.dx);
    const double slope = vectors::dot(present, du) + (nearby.value - objective_.value) / kShare;

    shrink_ =
        std::max({shrink_ / 10, least_mu / mu_, 0.005, 1 - 0.999 * std::min(step.longest, 1.0)});
    for (;; shrink_ = std::min(2 * shrink_, (1 + shrink_) / 2)) {
      const double length = 1 - shrink_, mu = shrink_ * mu_;
      Point point = along(du, length, mu);
      const double bulge = point.objective.value - objective_.value - length * slope;
      if (bulge <= mu + 1e-12 * objective_.size || length < 0.1) {
        mu_ = mu;
        return move(step, length, std::move(point));
      }
    }
  }

  void move(const Barrier::Step& step, double length, Point point) {
    barrier_.move(step, length, mu_);
    u_ = std::move(point.u);
    objective_ = std::move(point.objective);
  }

  Search& search_;
  const Instance& instance_;
  Attempt attempt_;
  std::vector<double> widths_;
  double mu_;
  double shrink_ = 0.4;  ///< The last factor by which mu fell.
  Barrier barrier_;
  std::vector<double> u_;  ///< A x
  Smoothed objective_;
};

}  // namespace

void follow_path(Search& search) {
  const double scale = search.loss_scale();
  if (search.finished() || search.instance().domain.diameter() == 0) return;
  solve_linear_program(search);
  if (search.gap() <= search.aim()) return;
  // With leverage the objective has far to fall, and a small mu would make it crawl along the
  // walls.
  const double fall = search.instance().linear || scale == 0 ? search.gap() : 0;
  for (const Attempt& attempt : kAttempts) {
    Path(search, attempt, attempt.first_mu * std::max(scale, fall)).follow();
    if (search.gap() <= search.tolerance()) return;
  }
}

}  // namespace lprisk::detail
