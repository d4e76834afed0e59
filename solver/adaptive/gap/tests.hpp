// Tests of the gap between the runs of the adaptive method. They alone decide that eps is met.
#pragma once

#include <lprisk/solver/adaptive/schedule.hpp>

namespace lprisk::detail {

class GapTests {
 public:
  virtual ~GapTests() = default;

  /// For the runs and the tests together.
  [[nodiscard]] virtual std::uint64_t max_calls() const = 0;
  /// Runs must end once the monitor has counted this many calls. The rest are for a last test.
  [[nodiscard]] virtual std::uint64_t search_calls() const { return max_calls(); }
  /// Tests the search's point if that is due, and counts the calls. Returns true to end the search.
  /// `halted` is that of the run, and is set if the monitor cuts a test short.
  [[nodiscard]] virtual bool review(const AdaptiveSchedule& search,
                                    std::optional<Status>& halted) = 0;
  /// Adds what is known of the gap to the record of the run just reviewed.
  virtual void annotate(Iteration& iteration) const = 0;
  /// Adds it to a result that has the status and message of a search which ran out or was halted.
  virtual void conclude(Result& result) const = 0;
};

}  // namespace lprisk::detail
