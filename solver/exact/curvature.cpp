#include <lprisk/solver/exact/curvature.hpp>
#include <lprisk/solver/kernels/table_gram.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {

using std::size_t;

Curvature curvature_at(const Instance& instance, const Evaluation& at,
                       std::vector<size_t> coordinates) {
  const auto [p, c] = instance.risk;
  const size_t width = coordinates.size();
  std::vector<double> anchor, pull;
  for (const size_t j : coordinates) {
    const double mean = instance.scenarios.mean_row()[j];
    anchor.push_back(instance.centring * mean);
    pull.push_back((at.gradient[j] - instance.mean_weight * mean) /
                   std::sqrt(c * at.value.semideviation));
  }
  std::vector<size_t> lines;  // About one coordinate for each cache line that a row needs.
  for (const size_t j : coordinates) {
    if (lines.empty() || j >= lines.back() + 6) lines.push_back(j);
  }
  std::vector<size_t> rows(at.excess.size());
  size_t count = 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    rows[count] = i;
    count += at.excess[i] > 0 ? 1 : 0;
  }
  std::vector<double> matrix = gram(count, width, instance.table.threads, [&](size_t k, Vector to) {
    const size_t i = rows[k];
    const double scale = std::sqrt(instance.probability(i) * at.bound.zeta[i] / at.excess[i]);
    const ConstVector row = instance.scenarios.row(i);
    // The processor cannot foresee which rows are skipped.
    const ConstVector later = instance.scenarios.row(rows[std::min(k + 4, count - 1)]);
    for (const size_t j : lines) __builtin_prefetch(&later[j]);
    for (size_t a = 0; a < width; ++a) to[a] = scale * (row[coordinates[a]] - anchor[a]);
  });
  // The norm is linear along x, and columns may be equal or constant, so a ridge is needed.
  double largest = 0;
  for (size_t a = 0; a < width; ++a) largest = std::max(largest, matrix[a * width + a]);
  for (size_t a = 0; a < width; ++a) {
    matrix[a * width + a] += 1e-7 * matrix[a * width + a] + 1e-11 * largest;
    vectors::add(-pull[a], pull, Vector(matrix).subspan(a * width, width));
  }
  vectors::scale(p - 1, matrix);
  return {std::move(coordinates), std::move(matrix)};
}

}  // namespace lprisk::detail
