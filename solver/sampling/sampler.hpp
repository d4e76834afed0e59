// Turns oracle calls from one stream into sample means of the Lagrangian and its derivatives.
// It counts its calls, checks the answers, and allocates only for a batch larger than any before.
#pragma once

#include <cstdint>
#include <vector>

#include <lprisk/solver/kernels/batch.hpp>
#include <lprisk/solver/sampling/saddle.hpp>

namespace lprisk::detail {

class Sampler {
 public:
  /// `place` begins an error message, as in "outer iteration 3".
  Sampler(const Saddle& saddle, std::size_t dimension, double z, const Engine& engine,
          std::string place);

  /// Each of these makes `count` calls at u, and gives their mean.
  void direction(const Point& u, std::size_t count, Direction& l);
  [[nodiscard]] double slope(const Point& u, std::size_t count);
  [[nodiscard]] double lagrangian(const Point& u, std::size_t count);
  /// Fills `values` with fresh samples of F(x, xi).
  void losses(ConstVector x, Vector values);

  /// The oracle's unchecked answers to `count` calls, at most piece(). They last until the next
  /// call.
  [[nodiscard]] Batch call_batch(ConstVector x, std::size_t count);
  /// Throws OracleError. `what` completes a sentence about the oracle.
  [[noreturn]] void fail(const std::string& what) const;

  /// The most calls that go to the oracle at once.
  [[nodiscard]] std::size_t piece() const { return piece_; }
  [[nodiscard]] std::uint64_t calls() const { return calls_; }
  [[nodiscard]] const Engine& engine() const { return engine_; }

 private:
  [[nodiscard]] TailSums tail_means(const Point& u, std::size_t count, Vector gradient);
  [[nodiscard]] TailSums call_once(ConstVector x, Vector gradient);
  [[nodiscard]] double slope_from(const TailSums& means) const;
  template <class Call>
  void guarded(std::size_t count, Call call);

  const Saddle& saddle_;
  double z_;
  Engine engine_;
  std::string place_;
  Weighting weighting_;
  std::size_t piece_;
  std::uint64_t calls_ = 0;
  std::uint64_t iteration_ = 0;
  std::vector<double> values_;
  std::vector<double> scales_;
  std::vector<const double*> directions_;
  std::vector<double> storage_;
};

}  // namespace lprisk::detail
