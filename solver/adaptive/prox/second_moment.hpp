// The mean of v v' over the latest of a stream of vectors: in full if they are short, and otherwise
// its diagonal and its few strongest factors, in O(n) memory.
#pragma once

#include <lprisk/solver/adaptive/prox/matrix.hpp>

namespace lprisk::detail {

class SecondMoment {
 public:
  /// Up to this dimension, n^2 operations a step cost no more than the step's calls.
  static constexpr std::size_t kLargestFull = 100;

  struct Estimate {
    std::vector<double> squares;   ///< The diagonal.
    RowList factors;               ///< The sum of f f' is the matrix, or its strongest part.
    std::vector<double> residual;  ///< What they leave of the diagonal, plus a ridge.
    double count = 0;              ///< The vectors behind it.
  };

  explicit SecondMoment(std::size_t dimension);

  void add(ConstVector v);
  /// Whether enough has been added since the last estimate to be worth another.
  [[nodiscard]] bool due() const;
  /// Vectors are forgotten whole, a block at a time, so that an outlier leaves no trace.
  [[nodiscard]] Estimate estimate();

 private:
  /// For A, the sum of v v' over a block: its diagonal, and A q for each probe q.
  struct Block {
    std::vector<double> squares;
    RowList images;
    double count = 0;
  };

  [[nodiscard]] bool full() const { return probes_.empty(); }
  [[nodiscard]] double probe(std::size_t i, ConstVector v) const;
  [[nodiscard]] Block empty_block() const;
  [[nodiscard]] RowList factorise(RowList images) const;
  void add_image(ConstVector v, Block& block) const;
  void begin_block(const Estimate& latest);

  std::size_t dimension_;
  RowList probes_;  ///< None stands for the n unit vectors.
  Block earlier_;
  Block recent_;
  double seen_ = 0;
  double seen_at_estimate_ = 0;
};

}  // namespace lprisk::detail
