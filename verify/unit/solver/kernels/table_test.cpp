// The table kernels on every instruction set that this processor has, against 113-bit arithmetic.
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <gtest/gtest.h>

#include <lprisk/solver/kernels/table_gram.hpp>
#include <lprisk/solver/kernels/table_passes.hpp>
#include <lprisk/solver/kernels/table_product.hpp>
#include <lprisk/verify/unit/solver/exact/random_problems.hpp>
#include <lprisk/verify/unit/solver/kernels/every_target.hpp>

namespace lprisk::testing {
namespace {

using Precise = boost::multiprecision::cpp_bin_float_quad;
using std::size_t;
using test::on_every_target;

/// A sum, with the size of its terms, to which rounding errors are relative.
struct Sum {
  Precise value = 0;
  double size = 0;

  void add(const Precise& term) {
    value += term;
    size += std::abs(term.convert_to<double>());
  }
};

void expect_close(ConstVector computed, const std::vector<Sum>& exact, double tolerance) {
  ASSERT_EQ(computed.size(), exact.size());
  for (size_t k = 0; k < exact.size(); ++k) {
    ASSERT_NEAR(computed[k], exact[k].value.convert_to<double>(),
                tolerance * exact[k].size + 1e-300)
        << "entry " << k;
  }
}

// Every length of a last vector, a last group of rows and a last block, and several parts.
constexpr std::array<std::pair<size_t, size_t>, 14> kShapes{{{1, 1},
                                                             {2, 3},
                                                             {259, 7},
                                                             {7, 8},
                                                             {5, 9},
                                                             {3, 10},
                                                             {6, 11},
                                                             {101, 20},
                                                             {9, 29},
                                                             {9, 32},
                                                             {67, 38},
                                                             {4, 47},
                                                             {9, 300},
                                                             {530, 130}}};

TEST(TableKernels, ChangeOfCoordinates) {
  for (const auto& shape : kShapes) {
    const size_t rows = std::min<size_t>(shape.first, 70),
                 columns = std::min<size_t>(shape.second, 47);
    const size_t width = columns - columns / 5;
    Dice dice(rows);
    const std::vector<double> entries = dice.normals(rows * columns);
    std::vector<double> matrix = dice.normals(columns * width);
    std::vector<Sum> exact(rows * width);
    for (size_t cell = 0; cell < matrix.size(); ++cell) {
      const size_t k = cell / width, j = cell % width;
      if (rows % 2 == 0 && k > j) matrix[cell] = 0;
      for (size_t i = 0; i < rows; ++i) {
        exact[i * width + j].add(Precise(entries[i * columns + k]) * matrix[cell]);
      }
    }
    on_every_target([&] {
      std::vector<double> table = entries;
      detail::multiply_rows(table, columns, matrix);
      expect_close(table, exact, 2e-15);
    });
  }
}

TEST(TableKernels, LogisticLosses) {
  for (const size_t count : {3U, 8U, 61U}) {
    Dice dice(count);
    std::vector<double> predictions, labels, values(count), slopes(count);
    std::vector<Sum> exact_values(count), exact_slopes(count);
    for (size_t i = 0; i < count; ++i) {
      predictions.push_back(dice.normal() * dice.pick({0.0, 1e-9, 1.0, 30.0, 1e4}));
      labels.push_back(dice.pick({-1.0, 1.0}));
      const Precise odds = exp(Precise(-std::abs(predictions[i])));
      const double margin = labels[i] * predictions[i];
      exact_values[i].add((odds < 1e-16 ? odds : Precise(log(1 + odds))) - std::min(margin, 0.0));
      exact_slopes[i].add(-labels[i] * (margin < 0 ? Precise(1) : odds) / (1 + odds));
    }
    on_every_target([&] {
      detail::logistic_losses(predictions, labels.data(), values.data(), slopes.data());
      expect_close(values, exact_values, 2e-15);
      expect_close(slopes, exact_slopes, 2e-15);
    });
  }
}

TEST(TableKernels, Products) {
  for (const auto& [rows, columns] : kShapes) {
    SCOPED_TRACE(std::to_string(rows) + " x " + std::to_string(columns));
    Dice dice(rows);
    const std::vector<double> entries = dice.normals(rows * columns), x = dice.normals(columns);
    std::vector<double> weights = dice.normals(rows);
    for (double& weight : weights) weight = dice.chance(0.3) ? 0 : weight;
    std::vector<Sum> products(rows), combination(columns);
    for (size_t k = 0; k < entries.size(); ++k) {
      products[k / columns].add(Precise(entries[k]) * x[k % columns]);
      combination[k % columns].add(Precise(entries[k]) * weights[k / columns]);
    }
    const detail::TableView table{entries, columns, 2};
    on_every_target([&] {
      expect_close(detail::multiply(table, x), products, 2e-15);
      expect_close(detail::combine_rows(table, weights), combination, 2e-15);
      std::vector<double> seen(weights.size());
      const auto sums = detail::sweep(table, x, [&](size_t row, Vector first, Vector second) {
        for (size_t k = 0; k < first.size(); ++k) {
          seen[row + k] = std::exchange(first[k], weights[row + k]);
          second[k] = 0;
        }
      });
      expect_close(seen, products, 2e-15);
      expect_close(sums[0], combination, 2e-15);
      EXPECT_EQ(sums[1], std::vector<double>(x.size()));
    });
  }
}

/// Entries are multiples of 2^-10, so that a . x is exact and the powers' own errors show.
void check_excess(size_t rows, size_t columns, double p) {
  SCOPED_TRACE(std::to_string(rows) + " x " + std::to_string(columns) +
               ", p = " + std::to_string(p));
  Dice dice(columns);
  std::vector<double> entries = dice.normals(rows * columns), x = dice.normals(columns);
  for (double& value : entries) value = std::round(1024 * value) / 1024;
  for (double& value : x) value = std::round(1024 * value) / 1024;
  const std::vector<double> chances = random_weights(dice, rows);
  const auto chance = [&](size_t i) {
    return chances.empty() ? 1 / static_cast<double>(rows) : chances[i];
  };
  constexpr double kMean = 0.25, kLevel = -0.5;

  std::vector<double> excess(rows);
  std::vector<Sum> sums(3), direction(columns);
  for (size_t i = 0; i < rows; ++i) {
    const double u = inner(x, {&entries[i * columns], columns});
    excess[i] = chance(i) > 0 ? std::max(u - kLevel, 0.0) : 0;
    sums[2].add(Precise(chance(i)) * std::abs(u - kMean));
  }
  const double largest = *std::max_element(excess.begin(), excess.end());
  for (size_t i = 0; i < rows; ++i) {
    if (excess[i] == 0) continue;
    const Precise ratio = Precise(excess[i]) / largest,
                  weight = chance(i) * pow(ratio, Precise(p - 1));
    sums[0].add(weight * ratio);
    sums[1].add(weight);
    for (size_t j = 0; j < columns; ++j) direction[j].add(weight * entries[i * columns + j]);
  }
  on_every_target([&] {
    const detail::Excess result =
        detail::measure_excess({entries, columns, 2}, chances, x, kMean, kLevel, p);
    EXPECT_EQ(result.values, excess);
    EXPECT_EQ(result.largest, largest);
    expect_close(std::array{result.moment, result.mass, result.deviation}, sums, 4e-15 * p);
    expect_close(result.direction, direction, 4e-15 * p);
  });
}

TEST(TableKernels, Excess) {
  for (const auto& [rows, columns] : kShapes) {
    for (const double p : {1.0, 1.01, 2.0, 2.5, 100.0}) check_excess(rows, columns, p);
  }
}

TEST(TableKernels, Powers) {
  const std::vector<double> values{-1, 0, 1e-30, 1e-3, 0.3, 1, 1.7, 2.999, 3};
  for (const double exponent : {0.0, 0.01, 0.5, 1.0, 1.3, 7.0, 19.5, 99.0}) {
    std::vector<Sum> exact(values.size());
    for (size_t i = 2; i < values.size(); ++i)
      exact[i].add(5 * pow(Precise(values[i]) / 3, Precise(exponent)));
    // A power's relative error is the logarithm of its value times the unit roundoff.
    on_every_target([&] { expect_close(detail::powers(values, 3, exponent, 5), exact, 2e-13); });
  }
}

TEST(TableKernels, Gram) {
  for (const auto& shape : {std::pair<size_t, size_t>{0, 2},
                            {1, 1},
                            {40, 5},
                            {33, 16},
                            {70, 19},
                            {3, 259},
                            {9000, 3}}) {
    const size_t count = shape.first, width = shape.second;
    const std::vector<double> entries = Dice(count).normals(count * width);
    std::vector<Sum> exact(width * width);
    for (size_t k = 0; k < entries.size(); ++k) {
      for (size_t j = 0; j < width; ++j) {
        exact[k % width * width + j].add(Precise(entries[k]) * entries[k / width * width + j]);
      }
    }
    const auto fill = [&](size_t k, Vector v) {
      std::copy_n(&entries[k * width], width, v.begin());
    };
    on_every_target([&] { expect_close(detail::gram(count, width, 2, fill), exact, 4e-15); });
  }
}

}  // namespace
}  // namespace lprisk::testing
