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

  /// The exact method's iterations are many and cheap, so only those at powers of two get a row.
  void show(const Iteration& iteration);
  void show(double fraction);

 private:
  void print_row(const Iteration& iteration);
  void erase_bar();

  bool exact_;
  bool on_terminal_;
  bool has_heading_ = false;
  bool has_bar_ = false;
  std::optional<Iteration> passed_over_;
};

}  // namespace lprisk::cli
