#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <unistd.h>

#include <lprisk/experiments/runner/progress.hpp>

namespace lprisk::experiments {
namespace {

std::string minutes(double seconds) {
  const long whole = std::lround(seconds);
  return fmt::format("{}:{:02}", whole / 60, whole % 60);
}

}  // namespace

Progress::Progress(std::size_t cells, std::size_t stored, double cost)
    : cells_(cells), done_(stored), cost_(cost) {
  fmt::print(stderr, "{} cells: {} stored by an earlier run, {} to do\n", cells, stored,
             cells - stored);
}

void Progress::finish_cell(double cost) {
  ++done_;
  cost_done_ += cost;
  const double now =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  const bool last = done_ == cells_;
  if (now < next_report_ && !last) return;
  // A terminal has one line rewritten, and a log has a new line now and then.
  const bool terminal = isatty(STDERR_FILENO) != 0;
  next_report_ = now + (terminal ? 0.2 : 10);
  const double share = last || cost_ == 0 ? 1 : std::clamp(cost_done_ / cost_, 1e-6, 1.0);
  fmt::print(stderr, "{}{:3.0f}%  {}/{} cells  {} spent  about {} left{}", terminal ? "\r" : "",
             100 * share, done_, cells_, minutes(now), minutes(now * (1 - share) / share),
             !terminal ? "\n"
             : last    ? "\033[K\n"
                       : "\033[K");
}

}  // namespace lprisk::experiments
