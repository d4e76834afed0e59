#include <algorithm>

#include <lprisk/solver/kernels/table_product.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lprisk/solver/kernels/table_product.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace lprisk::detail::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Multiplies `count` rows by a strip of W that has 16 columns, and writes the products `stride`
/// apart. Tiles of 4 rows by 2 vectors stay in registers.
void multiply_strip(const double* rows, std::size_t count, std::size_t columns, ConstVector strip,
                    double* products, std::size_t stride) {
  const hn::CappedTag<double, 8> d;
  const std::size_t lanes = hn::Lanes(d), depth = strip.size() / 16;
  for (std::size_t i = 0; i < count; i += 4) {
    const auto at = [&](std::size_t k) { return std::min(i + k, count - 1); };
    const double *r0 = rows + at(0) * columns, *r1 = rows + at(1) * columns,
                 *r2 = rows + at(2) * columns, *r3 = rows + at(3) * columns;
    for (std::size_t j = 0; j < 16; j += 2 * lanes) {
      auto a0 = hn::Zero(d), a1 = a0, a2 = a0, a3 = a0, b0 = a0, b1 = a0, b2 = a0, b3 = a0;
      for (std::size_t k = 0; k < depth; ++k) {
        const auto left = hn::LoadU(d, &strip[16 * k + j]);
        const auto right = hn::LoadU(d, &strip[16 * k + j + lanes]);
        const auto add = [&](const double* row, auto& a, auto& b) HWY_ATTR {
          a = hn::MulAdd(hn::Set(d, row[k]), left, a);
          b = hn::MulAdd(hn::Set(d, row[k]), right, b);
        };
        add(r0, a0, b0), add(r1, a1, b1), add(r2, a2, b2), add(r3, a3, b3);
      }
      const auto store = [&](std::size_t k, const auto& a, const auto& b) HWY_ATTR {
        hn::StoreU(a, d, products + at(k) * stride + j);
        hn::StoreU(b, d, products + at(k) * stride + j + lanes);
      };
      store(0, a0, b0), store(1, a1, b1), store(2, a2, b2), store(3, a3, b3);
    }
  }
}

}  // namespace lprisk::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lprisk::detail {

HWY_EXPORT(multiply_strip);

void multiply_rows(std::vector<double>& table, std::size_t columns, ConstVector matrix) {
  constexpr std::size_t kBlock = 64;
  const std::size_t rows = table.size() / columns, width = matrix.size() / columns;
  std::vector<std::vector<double>> strips((width + 15) / 16);  // Each ends at its last nonzero row.
  for (std::size_t cell = 0; cell < matrix.size(); ++cell) {
    if (matrix[cell] == 0) continue;
    const std::size_t k = cell / width, j = cell % width;
    strips[j / 16].resize(16 * (k + 1));
    strips[j / 16][16 * k + j % 16] = matrix[cell];
  }
  const std::size_t stride = 16 * strips.size();
  std::vector<double> products(kBlock * stride);
  for (std::size_t first = 0; first < rows; first += kBlock) {
    const std::size_t count = std::min(kBlock, rows - first);
    for (std::size_t s = 0; s < strips.size(); ++s) {
      HWY_DYNAMIC_DISPATCH(multiply_strip)
      (&table[first * columns], count, columns, strips[s], &products[16 * s], stride);
    }
    for (std::size_t i = 0; i < count; ++i) {
      std::copy_n(&products[i * stride], width, &table[(first + i) * width]);
    }
  }
  table.resize(rows * width);
}

}  // namespace lprisk::detail
#endif
