// What standard error shows during a solve: the iteration table and, on a terminal, a bar.
#pragma once

#include <lprisk/solver/options.hpp>

namespace lprisk::cli {

class Progress {
 public:
  explicit Progress(Method method);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  /// Shows the last iteration if it was passed over, and takes the bar away.
  ~Progress();

  /// Iterations can be many and cheap. Those of `exact` get a row at powers of two, and those of
  /// `bisection` when the calls have grown by half. Rows with a gap are spaced among themselves.
  void show(const Iteration& iteration);
  void show(double fraction);

 private:
  [[nodiscard]] bool earns_row(const Iteration& iteration) const;
  void print_row(const Iteration& iteration);
  void erase_bar();

  Method method_;
  bool on_terminal_;
  bool has_heading_ = false;
  bool has_bar_ = false;
  std::uint64_t calls_at_row_ = 0;
  std::uint64_t calls_at_gap_ = 0;  ///< At the last row that had a gap.
  std::optional<Iteration> passed_over_;
};

}  // namespace lprisk::cli
