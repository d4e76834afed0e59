// Small pieces that several domains share.
#pragma once

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

/// The sum of term(i) for i < n. Four partial sums let the compiler use vector instructions
/// without changing the result.
template <class Term>
[[nodiscard]] inline double sum_over(std::size_t n, Term term) {
  double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
  std::size_t i = 0;
  for (; i + 4 <= n; i += 4) {
    s0 += term(i);
    s1 += term(i + 1);
    s2 += term(i + 2);
    s3 += term(i + 3);
  }
  for (; i < n; ++i) s0 += term(i);
  return (s0 + s2) + (s1 + s3);
}

[[nodiscard]] double dot(ConstVector a, ConstVector b);
[[nodiscard]] double squared_distance(ConstVector a, ConstVector b);

/// The 2-norm of v less its mean: its dual norm on a set whose points all have the same sum.
[[nodiscard]] double centred_norm(ConstVector v);

/// Throws InvalidInput unless the bounds are finite, as many as each other, and in order.
void validate_bounds(ConstVector lower, ConstVector upper);

}  // namespace lprisk::detail
