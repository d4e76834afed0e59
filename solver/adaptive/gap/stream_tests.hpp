// On a stream, replicates of fresh samples give an upper confidence bound on the gap.
#pragma once

#include <lprisk/solver/adaptive/gap/replicates.hpp>
#include <lprisk/solver/adaptive/gap/tests.hpp>
#include <lprisk/solver/adaptive/gap/timetable.hpp>

namespace lprisk::detail {

class StreamTests final : public GapTests {
 public:
  StreamTests(const Saddle& saddle, std::uint64_t max_calls, const Options& options,
              Monitor& monitor)
      : saddle_(saddle), options_(options), monitor_(monitor), timetable_(max_calls, options) {}

  [[nodiscard]] std::uint64_t max_calls() const override { return timetable_.max_calls(); }
  [[nodiscard]] std::uint64_t search_calls() const override { return timetable_.search_calls(); }
  [[nodiscard]] bool review(const AdaptiveSchedule& search, std::optional<Status>& halted) override;
  void annotate(Iteration& iteration) const override;
  void conclude(Result& result) const override;

 private:
  void warn(Result& result) const;

  const Saddle& saddle_;
  const Options& options_;
  Monitor& monitor_;
  Timetable timetable_;
  std::uint32_t tests_ = 0;
  std::optional<GapBound> latest_;
  bool current_ = false;  ///< The search has not moved since `latest_`.
  bool met_ = false;
  Replay replay_ = Replay::exact;  ///< The worst seen.
};

}  // namespace lprisk::detail
