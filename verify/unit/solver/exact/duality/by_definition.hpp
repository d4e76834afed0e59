// A table on the line, and its objective summed straight from the definition.
#pragma once

#include <lprisk/solver/exact/duality.hpp>
#include <lprisk/verify/unit/close_to.hpp>

namespace lprisk::test {

using Kind = Loss::Kind;
inline constexpr std::array kCurvedLosses{Kind::squared,  Kind::absolute, Kind::huber,
                                          Kind::logistic, Kind::hinge,    Kind::newsvendor};
inline constexpr std::array<Measure, 4> kMeasures{{{}, {false}, {true, 0.3}, {false, 0.3}}};

/// Five rows, of which the last is impossible.
struct LineTable {
  Kind kind;
  Risk risk;
  Measure measure = {};
  Box box{1, -0.5, 1.5};

  Doubles a{1.5, -3, 0.75, 4.5, 40};
  Doubles b = kind == Kind::linear                            ? Doubles{}
              : kind == Kind::logistic || kind == Kind::hinge ? Doubles{1, -1, -1, 1, -1}
                                                              : Doubles{0.7, -1.2, 3, 0.4, -5};
  Doubles chance{0.125, 0.25, 0.5, 0.125, 0};
  Loss loss{.kind = kind, .delta = 0.7, .cost = 1.5, .price = 4};
  Scenarios table{1, a, loss, b, chance};
  detail::Instance instance{{table, box, risk, measure}, 1};

  [[nodiscard]] double value(std::size_t i, double x) const {
    return loss.value(a[i] * x, b.empty() ? 0 : b[i]);
  }
  template <class Term>
  [[nodiscard]] double expected(Term term) const {
    double sum = 0;
    for (std::size_t i = 0; i < 4; ++i) sum += chance[i] * term(i);
    return sum;
  }
  [[nodiscard]] double mean(double x) const {
    return expected([&](std::size_t i) { return value(i, x); });
  }
  [[nodiscard]] double excess(std::size_t i, double x) const {
    return std::max(value(i, x) - measure.threshold.value_or(mean(x)), 0.0);
  }
  [[nodiscard]] double semideviation(double x) const {
    return std::pow(expected([&](std::size_t i) { return std::pow(excess(i, x), risk.p); }),
                    1 / risk.p);
  }
  [[nodiscard]] double h(double x) const {
    return (measure.with_mean ? mean(x) : 0) + risk.c * semideviation(x);
  }
};

/// The least value of a convex function on an interval.
template <class Function>
double least_value(Function f, double low, double high) {
  for (int i = 0; i < 100; ++i) {
    const double third = (high - low) / 3;
    f(low + third) < f(high - third) ? high -= third : low += third;
  }
  return f(low);
}

}  // namespace lprisk::test
