// Solving as the shared flags ask: with progress shown, Ctrl-C caught, and iterations kept.
#pragma once

#include <lprisk/apps/cli/report/report.hpp>
#include <lprisk/apps/models/portfolio.hpp>

namespace lprisk::cli {

class Run {
 public:
  explicit Run(const Shared& shared);

  /// Calls `work` with the options to solve by. If it is to make several solves, they share one
  /// bar and show no iterations.
  void watch(const std::function<void(const Options&)>& work, std::size_t solves = 1);
  [[nodiscard]] Result solve(const models::Problem& problem);
  /// Minimises the mean loss alone, by the exact method, unseen. Empty if that is cut short.
  [[nodiscard]] std::optional<Result> solve_risk_neutral(const models::Problem& problem) const;

  /// Of every solve so far.
  [[nodiscard]] History history(const models::Problem& problem) const;
  [[nodiscard]] History history(const models::Portfolio& portfolio) const;

 private:
  [[nodiscard]] Options unseen() const;
  [[nodiscard]] History history(const std::function<RiskValue(ConstVector)>& value_at,
                                const std::function<Result()>& solve_exactly) const;
  void keep(const Iteration& iteration, ConstVector x);

  const Shared& shared_;
  Options options_;
  int solves_ = 0;
  std::vector<Step> steps_;
};

}  // namespace lprisk::cli
