#include <algorithm>

#include <fmt/format.h>

#include <lprisk/solver/monitor.hpp>

namespace lprisk::detail {

double Monitor::seconds() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

std::optional<Status> Monitor::halt() const {
  if (options_.interrupt != nullptr && options_.interrupt->load()) return Status::interrupted;
  if (options_.time_limit && seconds() >= *options_.time_limit) return Status::time_limit;
  return std::nullopt;
}

std::string Monitor::halt_message(Status status) const {
  if (status == Status::interrupted) return "interrupted; this is the best point so far";
  return fmt::format("time {:.3g} s >= limit {:.3g} s", seconds(), options_.time_limit.value_or(0));
}

void Monitor::report_progress(std::uint64_t pending) {
  if (!options_.on_progress || std::this_thread::get_id() != owner_) return;
  const double now = seconds();
  if (now < next_report_) return;
  next_report_ = now + 0.1;
  const auto made = static_cast<double>(calls.total() + pending);
  const double of_calls = expected_calls_ > 0 ? made / expected_calls_ : 0;
  const double of_time = options_.time_limit ? now / *options_.time_limit : 0;
  options_.on_progress(std::min(1.0, std::max(of_calls, of_time)));
}

void Monitor::record(Iteration iteration, ConstVector x) {
  iteration.index = static_cast<int>(iterations.size());
  iteration.calls = calls.total();
  iteration.seconds = seconds();
  if (annotate) annotate(iteration);
  iterations.push_back(iteration);
  if (options_.on_iteration) options_.on_iteration(iteration, x);
}

void Watch::look(std::uint64_t calls) {
  const double now = monitor_.seconds();
  interval_ = now - last_look_ < 1e-3 ? 2 * interval_ : interval_ / 2 + 1;
  last_look_ = now;
  next_look_ = calls + interval_;
  monitor_.report_progress(calls);
  halted_ = monitor_.halt();
}

}  // namespace lprisk::detail
