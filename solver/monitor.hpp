// The clock, the interrupt flag, the call counts and the callbacks of one solve.
#pragma once

#include <chrono>
#include <optional>
#include <thread>

#include <lprisk/solver/options.hpp>

namespace lprisk::detail {

class Monitor {
 public:
  explicit Monitor(const Options& options) : options_(options) {}

  CallCounts calls;
  std::vector<Iteration> iterations;
  /// Adds to each record what is known outside the loop that makes it.
  std::function<void(Iteration&)> annotate;

  [[nodiscard]] double seconds() const;

  /// `interrupted` or `time_limit` once either applies. Any thread may ask.
  [[nodiscard]] std::optional<Status> halt() const;
  /// The words for Result::message under one of those two statuses.
  [[nodiscard]] std::string halt_message(Status status) const;

  /// Sets the calls that count as the whole job in progress reports.
  void expect_calls(double total) { expected_calls_ = total; }
  /// Reports progress if it is time to, with `pending` calls made but not yet counted.
  /// Does nothing off the thread that made the monitor.
  void report_progress(std::uint64_t pending);

  /// Fills in the index, calls and time, keeps the record, and hands it to the callback.
  void record(Iteration iteration, ConstVector x);

 private:
  using Clock = std::chrono::steady_clock;
  const Options& options_;
  Clock::time_point start_ = Clock::now();
  std::thread::id owner_ = std::this_thread::get_id();
  double expected_calls_ = 0;
  double next_report_ = 0;
};

/// Consults a monitor from a hot loop, about once a millisecond however slow the oracle is.
class Watch {
 public:
  explicit Watch(Monitor& monitor) : monitor_(monitor), last_look_(monitor.seconds()) {}

  /// `calls` is the loop's own count so far.
  void tick(std::uint64_t calls) {
    if (calls >= next_look_) look(calls);
  }
  [[nodiscard]] std::optional<Status> halted() const { return halted_; }

 private:
  void look(std::uint64_t calls);

  Monitor& monitor_;
  double last_look_;
  std::uint64_t interval_ = 1;
  std::uint64_t next_look_ = 0;
  std::optional<Status> halted_;
};

}  // namespace lprisk::detail
