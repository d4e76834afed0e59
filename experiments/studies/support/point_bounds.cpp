#include <cmath>

#include <lprisk/experiments/studies/support/point_bounds.hpp>
#include <lprisk/solver/adaptive/gap/tests.hpp>

namespace lprisk::experiments {
namespace {

// Tests nothing, and keeps what the search has learned.
struct Onlooker final : detail::GapTests {
  [[nodiscard]] std::uint64_t max_calls() const override { return 200'000; }
  bool review(const detail::AdaptiveSchedule& search, std::optional<Status>& /*halted*/) override {
    prox = search.prox_at(search.average().x);
    return false;
  }
  void annotate(Iteration& /*iteration*/) const override {}
  void conclude(Result& /*result*/) const override {}

  std::optional<detail::ProxFunction> prox;
};

// Of the two points that are extreme in the first coordinate.
std::vector<double> worse_extreme(const problems::Problem& problem) {
  std::vector<double> direction(problem.domain->centre().size());
  std::vector<double> low = direction;
  std::vector<double> high = direction;
  direction[0] = 1;
  problem.domain->minimise_linear(direction, low);
  direction[0] = -1;
  problem.domain->minimise_linear(direction, high);
  return problem.gap(low) > problem.gap(high) ? low : high;
}

}  // namespace

PointBounds::PointBounds(const problems::Problem& problem, double gap, std::uint64_t seed)
    : problem_(problem), saddle_{*problem.oracle, *problem.domain, theory::Lifting(problem.risk)} {
  const Options options{.seed = seed};
  detail::Monitor monitor(options);
  Onlooker onlooker;
  std::vector<double> near = detail::solve_adaptively(saddle_, onlooker, options, monitor).x;
  std::vector<double> far = worse_extreme(problem);
  x_ = near;
  for (int halving = 0; halving < 40; ++halving) {
    for (std::size_t i = 0; i < x_.size(); ++i) x_[i] = (near[i] + far[i]) / 2;
    (problem.gap(x_) < gap ? near : far) = x_;
  }
  prox_ = onlooker.prox.value().restarted(x_);
}

detail::BoundOutcome PointBounds::bound(const detail::BoundRequest& request) const {
  const Options options;
  detail::Monitor monitor(options);
  return bound_gap(saddle_, prox_.value(), x_, request, monitor);
}

}  // namespace lprisk::experiments
