// Tells standard error how far a sweep has come and how long is left.
#pragma once

#include <chrono>
#include <cstddef>

namespace lprisk::experiments {

class Progress {
 public:
  /// Of `cells`, `stored` are done already, and the others have this total cost.
  Progress(std::size_t cells, std::size_t stored, double cost);

  void finish_cell(double cost);

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::size_t cells_;
  std::size_t done_;
  double cost_;
  double cost_done_ = 0;
  double next_report_ = 0;
};

}  // namespace lprisk::experiments
