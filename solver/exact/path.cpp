#include <lprisk/solver/exact/barrier.hpp>
#include <lprisk/solver/exact/path.hpp>
#include <lprisk/solver/exact/vectors.hpp>

namespace lprisk::detail {
namespace {

/// How much the loss can be expected to vary over the domain.
double loss_scale(Search& search) {
  const Instance& instance = search.instance();
  const Scenarios& table = instance.scenarios;
  search.charge();
  std::vector<double> sizes(table.rows());
  if (instance.linear) {
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      for (const double entry : table.row(i)) sizes[i] += std::abs(entry);
    }
    const auto n = static_cast<double>(table.columns());
    return instance.expectation(sizes) / n * instance.domain.diameter() / std::sqrt(n);
  }
  sizes = table.losses(instance.domain.centre());
  for (double& size : sizes) size = std::abs(size);
  return instance.expectation(sizes);
}

class Path {
 public:
  Path(Search& search, double mu)
      : search_(search),
        instance_(search.instance()),
        first_mu_(mu),
        mu_(mu),
        barrier_(search, mu),
        u_(predictions(barrier_.x())),
        objective_(smooth(u_, mu)) {}

  void follow() {
    double shrink = 0.2;
    int corrections = 0, idle = 0;
    for (int iteration = 0; iteration < 500 && idle < 8; ++iteration) {
      const NewtonSystem system(search_, objective_, barrier_.diagonal(), barrier_.border());
      const std::vector<double> pulls = objective_.pulls();
      const Barrier::Step step = barrier_.step(system, gradient(pulls), mu_, mu_);
      if (!std::isfinite(step.decrement)) break;
      const std::vector<double> du = predictions(step.dx);
      if (step.decrement > tolerance() && corrections < 50 && correct(step, du)) {
        ++corrections;
        continue;
      }
      const double gap = search_.gap();
      search_.charge();
      search_.offer(objective_.bound_after(instance_, du));
      search_.visit(search_.feasible(barrier_.x()));
      search_.record();
      if (search_.finished()) break;

      const double least_mu = 1e-3 * std::max(search_.aim(), 1e-12 * objective_.size);
      if (mu_ <= 2 * least_mu) {
        idle += search_.gap() < gap / 2 ? 1 : 2;
        correct(step, du);
        continue;
      }
      if (corrections <= 1) shrink = std::max(shrink * 0.4, 0.01);
      if (corrections >= 4) shrink = std::min(shrink * 2, 0.4);
      corrections = 0;
      predict(system, pulls,
              std::max({shrink * mu_, least_mu, 0.2 * mu_ * search_.aim() / search_.gap()}));
    }
    if (search_.polytope() != nullptr) search_.visit(search_.feasible(barrier_.snapped()), true);
  }

 private:
  std::vector<double> predictions(ConstVector x) {
    search_.charge();
    return multiply(instance_.table, x);
  }
  std::vector<double> gradient(std::vector<double> pulls) {
    search_.charge();
    return combine_rows(instance_.table, instance_.weighted(std::move(pulls)));
  }
  [[nodiscard]] Smoothed smooth(ConstVector u, double mu) const {
    return {instance_, u, mu, first_mu_};
  }

  /// The decrement at which the point counts as central. Moving one row by mu costs mu / rows.
  [[nodiscard]] double tolerance() const {
    return 1 * mu_ / static_cast<double>(u_.size() + 8) + 1e-16 * objective_.size;
  }

  /// A damped Newton step at the present mu. Returns false if no length gives a decrease.
  bool correct(const Barrier::Step& step, ConstVector du) {
    double length = step.longest;
    for (int trial = 0; trial < 60; ++trial, length /= 2) {
      std::vector<double> u = u_;
      vectors::add(length, du, u);
      Smoothed objective = smooth(u, mu_);
      const double rise = objective.value - objective_.value + barrier_.rise(step, length, mu_);
      if (rise <= 1e-14 * objective_.size - 0.2 * length * step.decrement) {
        barrier_.move(step, length, mu_);
        u_ = std::move(u);
        objective_ = std::move(objective);
        return true;
      }
    }
    return false;
  }

  /// Moves along the path's tangent. A difference quotient gives the gradient's change with mu.
  void predict(const NewtonSystem& system, std::vector<double> pulls, double next_mu) {
    constexpr double kShare = 1e-4;
    const std::vector<double> change =
        vectors::difference(smooth(u_, (1 - kShare) * mu_).pulls(), pulls);
    vectors::add((1 - next_mu / mu_) / kShare, change, pulls);
    const Barrier::Step step = barrier_.step(system, gradient(std::move(pulls)), mu_, next_mu);
    if (!std::isfinite(step.decrement)) return;
    vectors::add(step.longest, predictions(step.dx), u_);
    mu_ += step.longest * (next_mu - mu_);
    barrier_.move(step, step.longest, mu_);
    objective_ = smooth(u_, mu_);
  }

  Search& search_;
  const Instance& instance_;
  double first_mu_;
  double mu_;
  Barrier barrier_;
  std::vector<double> u_;  ///< A x
  Smoothed objective_;
};

}  // namespace

void follow_path(Search& search) {
  const double scale = loss_scale(search);
  search.set_least_spread((search.instance().linear ? 1e-2 : 1e-4) * scale);
  if (search.finished() || search.instance().domain.diameter() == 0) return;
  Path(search, 1 * (scale > 0 ? scale : search.gap())).follow();
}

}  // namespace lprisk::detail
