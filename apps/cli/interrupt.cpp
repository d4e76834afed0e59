#include <csignal>
#include <cstdint>
#include <ctime>

#include <lprisk/apps/cli/interrupt.hpp>

namespace lprisk::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::int64_t> first_millisecond = 0;

// One request can arrive twice: timeout(1) signals the process and then its group.
void on_interrupt(int signal) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t millisecond = now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  if (!first_millisecond.compare_exchange_strong(first, millisecond) &&
      millisecond - first >= 1000) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
  interrupted = true;
}

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  return interrupted;
}

}  // namespace lprisk::cli
