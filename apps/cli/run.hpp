// Solving as the shared flags ask: with progress shown, Ctrl-C caught, and iterations kept.
#pragma once

#include <lprisk/apps/cli/report/report.hpp>
#include <lprisk/apps/models/portfolio.hpp>

namespace lprisk::cli {

class Run {
 public:
  explicit Run(const Shared& shared);

  [[nodiscard]] Result solve(const models::Problem& problem);
  [[nodiscard]] std::vector<models::FrontierPoint> frontier(const models::Problem& portfolio,
                                                            const models::Mandate& mandate,
                                                            std::size_t points);
  /// Minimises the mean loss alone, by the exact method, unseen. Empty if that is cut short.
  [[nodiscard]] std::optional<Result> solve_risk_neutral(const models::Problem& problem) const;

  /// Of every solve so far.
  [[nodiscard]] History history(const models::Problem& problem) const;

 private:
  [[nodiscard]] Result solve_unseen(const models::Problem& problem, const Risk& risk) const;
  void keep(const Iteration& iteration, ConstVector x);

  const Shared& shared_;
  Options options_;
  int solves_ = 0;
  std::vector<Step> steps_;
};

/// Counts the calls and time of another solve as part of `result`.
void add_effort(Result& result, const Result& other);

}  // namespace lprisk::cli
