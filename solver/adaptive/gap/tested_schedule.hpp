// The adaptive schedule, with tests of the gap between its runs.
#pragma once

#include <lprisk/solver/adaptive/gap/tests.hpp>

namespace lprisk::detail {

class TestedSchedule final : public Schedule {
 public:
  /// While it lives, the tests annotate the monitor's records.
  TestedSchedule(AdaptiveSchedule& runs, GapTests& tests, Monitor& monitor)
      : runs_(runs), tests_(tests), monitor_(monitor) {
    monitor.annotate = [&tests](Iteration& iteration) { tests.annotate(iteration); };
  }
  TestedSchedule(const TestedSchedule&) = delete;
  TestedSchedule& operator=(const TestedSchedule&) = delete;
  ~TestedSchedule() override { monitor_.annotate = nullptr; }

  [[nodiscard]] std::optional<Stage> next(double z) override {
    return ended_ ? std::nullopt : runs_.next(z);
  }

  void review(InnerResult& result, Bracket& bracket) override {
    runs_.review(result, bracket);
    ended_ = tests_.review(runs_, result.run.halted);
  }

 private:
  AdaptiveSchedule& runs_;
  GapTests& tests_;
  Monitor& monitor_;
  bool ended_ = false;
};

}  // namespace lprisk::detail
