// On a table, one pass proves a gap.
#pragma once

#include <lprisk/solver/adaptive/gap/tests.hpp>
#include <lprisk/solver/exact/exact.hpp>

namespace lprisk::detail {

class TableTests final : public GapTests {
 public:
  TableTests(const TableProblem& problem, std::uint64_t max_calls, const Options& options,
             Monitor& monitor)
      : problem_(problem), max_calls_(max_calls), eps_(options.eps), monitor_(monitor) {}

  [[nodiscard]] std::uint64_t max_calls() const override { return max_calls_; }
  [[nodiscard]] bool review(const AdaptiveSchedule& search, std::optional<Status>& halted) override;
  void annotate(Iteration& iteration) const override;
  void conclude(Result& result) const override;

 private:
  [[nodiscard]] bool met() const { return eps_ && latest_ && latest_->proof.gap <= *eps_; }

  const TableProblem& problem_;
  std::uint64_t max_calls_;
  std::optional<double> eps_;
  Monitor& monitor_;
  std::uint64_t last_test_ = 0;      ///< The calls made when it ended.
  std::optional<Certified> latest_;  ///< Of the run just reviewed, if it was tested.
};

}  // namespace lprisk::detail
