#include <algorithm>
#include <array>

#include <lprisk/solver/adaptive/prox/matrix.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/kernels/batch.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

constexpr std::size_t kBlock = 32;

/// Calls use(rows, their products with v) for one block of rows after another.
template <class Use>
void with_products(const RowList& a, ConstVector v, Use use) {
  std::array<const double*, kBlock> rows;
  std::array<double, kBlock> products;
  for (std::size_t first = 0; first < a.size(); first += kBlock) {
    const std::size_t count = std::min(kBlock, a.size() - first);
    for (std::size_t i = 0; i < count; ++i) rows[i] = a[first + i].data();
    dot_rows({rows.data(), count}, v, products);
    use(Rows(rows.data(), count), Vector(products.data(), count));
  }
}

}  // namespace

void add_multiple(double factor, ConstVector v, Vector sum) {
  // Choosing the instruction set costs more than it saves on a short vector.
  if (v.size() < 32) return vectors::add(factor, v, sum);
  const double* const row = v.data();
  add_rows({&row, 1}, {&factor, 1}, sum.first(v.size()));
}

double squared_image(const RowList& a, ConstVector v) {
  double sum = 0;
  with_products(a, v, [&](Rows, Vector products) { sum += dot(products, products); });
  return sum;
}

void add_combination(const RowList& a, ConstVector weights, Vector sum) {
  std::array<const double*, kBlock> rows;
  std::array<double, kBlock> coefficients;
  for (std::size_t i = 0; i < weights.size();) {
    std::size_t count = 0;
    for (; i < weights.size() && count < kBlock; ++i) {
      rows[count] = a[i].data();
      coefficients[count] = weights[i];
      count += weights[i] != 0 ? 1 : 0;
    }
    add_rows({rows.data(), count}, coefficients, sum);
  }
}

void subtract_gram_product(const RowList& a, ConstVector v, Vector sum) {
  with_products(a, v, [&](Rows rows, Vector products) {
    for (double& product : products) product = -product;
    add_rows(rows, products, sum);
  });
}

}  // namespace lprisk::detail
