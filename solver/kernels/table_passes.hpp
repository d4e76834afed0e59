// Passes over a table. Sizes alone fix the order of each sum, so threads never change a result.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

/// The rows a_i, one after another.
struct TableView {
  ConstVector entries;
  std::size_t columns;
  int threads = 1;

  [[nodiscard]] std::size_t rows() const { return entries.size() / columns; }
};

/// a_i . x for every i.
[[nodiscard]] std::vector<double> multiply(const TableView& table, ConstVector x);

/// The sum of weights[i] a_i.
[[nodiscard]] std::vector<double> combine_rows(const TableView& table, ConstVector weights);

/// Gets a_i . x in `first` for the rows from `row` on, and writes two weights for each of them, in
/// `first` and `second`. It may be called from several threads.
using Weigh = std::function<void(std::size_t row, Vector first, Vector second)>;

/// Two weighted sums of the rows, whose weights depend on a_i . x, reading the table once.
[[nodiscard]] std::array<std::vector<double>, 2> sweep(const TableView& table, ConstVector x,
                                                       const Weigh& weigh);

/// Moments of r = a . x - level, in terms of eta = (r_+ / largest)^(p-1), which cannot overflow.
struct Excess {
  std::vector<double> values;     ///< r_+, and 0 in rows of probability 0.
  double largest = 0;             ///< The largest of them.
  double moment = 0;              ///< E (r_+ / largest)^p
  double mass = 0;                ///< E eta
  double deviation = 0;           ///< E |a . x - mean|
  std::vector<double> direction;  ///< E eta a
};

/// All that the linear loss needs for a value and a gradient, reading the table once.
/// Empty `probabilities` are equal.
[[nodiscard]] Excess measure_excess(const TableView& table, ConstVector probabilities,
                                    ConstVector x, double mean, double level, double p);

/// The logistic loss and its slope at each prediction, for labels of -1 or 1. Taken one at a time,
/// they cost as much as reading a row of 200 entries.
void logistic_losses(ConstVector predictions, const double* labels, double* values, double* slopes);

/// factor * (value / unit)^exponent for each positive value, and 0 for the others.
[[nodiscard]] std::vector<double> powers(ConstVector values, double unit, double exponent,
                                         double factor = 1);

}  // namespace lprisk::detail
