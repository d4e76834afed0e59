// When to bound a stream's gap, with how many calls, and at what alpha (docs/gap-bound.md).
#pragma once

#include <lprisk/solver/adaptive/gap/replicates.hpp>

namespace lprisk::detail {

struct Appointment {
  std::uint64_t calls = 0;
  double alpha = 0;
  bool may_stop = false;  ///< It covers the rarest event, and has its own part of the run's alpha.
  bool last = false;      ///< No calls remain after it.
};

class Timetable {
 public:
  /// Throws InvalidInput if a rarest_event that the user set needs over half of the calls.
  Timetable(std::uint64_t max_calls, const Options& options);

  [[nodiscard]] std::uint64_t max_calls() const { return max_calls_; }
  /// What is left for the search, and for the tests before the last.
  [[nodiscard]] std::uint64_t search_calls() const { return max_calls_ - closing_calls(); }
  /// The calls with which the next test would cover the rarest event.
  [[nodiscard]] double covering_calls() const;

  /// The test to make once this many calls have been made, if any.
  [[nodiscard]] std::optional<Appointment> due(std::uint64_t made) const;
  /// The same when the time is up. It is short, since it runs over.
  [[nodiscard]] std::optional<Appointment> overtime(std::uint64_t made) const;
  /// Takes note of a test that began after `made` calls and gave a bound.
  void record(const Appointment& test, std::uint64_t made, const BoundOutcome& outcome);

 private:
  [[nodiscard]] std::uint64_t closing_calls() const;
  [[nodiscard]] std::optional<Appointment> appoint(std::uint64_t calls, bool last) const;
  [[nodiscard]] double attempt_calls() const;

  std::uint64_t max_calls_;
  const Options& options_;
  std::uint64_t reserve_ = 0;       ///< The least calls of the last test.
  int attempts_ = 0;                ///< The tests so far that might have stopped the run.
  double promising_calls_ = 0;      ///< With these, the latest such test might have met eps.
  std::uint64_t last_test_ = 0;     ///< The calls made when it ended.
  std::uint64_t last_attempt_ = 0;  ///< The same for a test that was sized to meet eps.
};

}  // namespace lprisk::detail
