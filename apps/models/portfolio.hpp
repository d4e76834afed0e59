// Portfolio choice: F = -(returns . x) + the cost of trading, with weights that sum to 1.
#pragma once

#include <lprisk/apps/models/portfolio/allocation.hpp>

namespace lprisk::models {

/// Every point that goes in or comes out, Options::start and on_iteration's too, is the assets'
/// weights. Bad input throws InvalidInput, and limits in conflict throw Infeasible, naming them.
class Portfolio {
 public:
  /// `dates` are the rows', in ISO 8601, if known. They serve to notice a target that looks yearly.
  explicit Portfolio(Data returns, Mandate mandate = {},
                     const std::vector<std::string>& dates = {});

  [[nodiscard]] Allocation solve(const Risk& risk, const Options& options = {}) const;

  /// Solves at `points` >= 2 minimum returns, evenly spaced from the return of the optimum to the
  /// highest attainable. Each solve starts from the last one's weights. The limits in `options`
  /// apply to each point, and an interrupt ends the list early.
  [[nodiscard]] std::vector<FrontierPoint> frontier(std::size_t points, const Risk& risk,
                                                    Options options = {}) const;

  /// Of given weights, which must sum to about 1 but need not keep the limits. The result has no
  /// proof, and its status means nothing.
  [[nodiscard]] Allocation score(std::vector<double> weights, const Risk& risk) const;

  /// The figures at any weights, net of costs.
  [[nodiscard]] RiskValue evaluate(ConstVector weights, const Risk& risk) const;

  /// The assets' names, their losses before costs, and the measure. It has no domain.
  [[nodiscard]] const Problem& assets() const { return assets_; }
  [[nodiscard]] const Mandate& mandate() const { return mandate_; }

 private:
  class Solver;
  void check(const Risk& risk) const;
  [[nodiscard]] Allocation report(Result result, const Mandate& mandate) const;

  Problem assets_;
  Mandate mandate_;
  std::string doubt_of_target_;
};

/// The bare arguments of lprisk::solve, for studies of the solvers. The mandate must have no
/// holdings, max_gross or max_ratio, so that x is the weights and one solve finds them.
[[nodiscard]] Problem portfolio(Data returns, const Mandate& mandate = {});

}  // namespace lprisk::models
