// r^e for r >= 0 and a fixed exponent e >= 0, with 0^0 taken as 0: the slope of (r)_+ at 0.
#pragma once

#include <cmath>

namespace lprisk::detail {

/// Whole and half-whole exponents, the usual ones, need only products and a square root.
struct Exponent {
  explicit Exponent(double e)
      : value(e),
        by_products(e <= 64 && 2 * e == std::floor(2 * e)),
        whole(by_products ? static_cast<unsigned>(e) : 0),
        has_half(e != std::floor(e)) {}

  double value;
  bool by_products;
  unsigned whole;
  bool has_half;
};

[[nodiscard]] inline double power(double r, const Exponent& e) {
  if (!(r > 0)) return 0;
  if (!e.by_products) return std::pow(r, e.value);
  double result = e.has_half ? std::sqrt(r) : 1;
  for (unsigned bits = e.whole; bits != 0; bits >>= 1U, r *= r) {
    if ((bits & 1U) != 0) result *= r;
  }
  return result;
}

}  // namespace lprisk::detail
