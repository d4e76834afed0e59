// With the slope s, the density w, the excess r, k = (p - 1) zeta / r and m = E s a, the Hessian is
//   E[w loss'' a a'] + E[k (s a - m)(s a - m)'] - (p - 1) (g - m)(g - m)' / (c |r|_p).
#include <lprisk/solver/exact/fit_curvature.hpp>
#include <lprisk/solver/kernels/table_gram.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;

/// One row's part, before its probability.
struct RowCurvature {
  double slope;
  double stiffness;  ///< k
  double own;        ///< The factor of a a'. It is never 0 unless the slope is.
};

double bend(const Loss& loss, double slope) {
  const double size = std::abs(slope);
  if (loss.kind == Loss::Kind::squared) return 2;
  if (loss.kind == Loss::Kind::logistic) return size * (1 - size) + 1e-9 * size;
  return size < loss.delta ? 1 : 1e-9;
}

std::vector<RowCurvature> rows_of(const Instance& instance, const Evaluation& at) {
  const std::vector<double> density = instance.density(at.bound.zeta);
  std::vector<RowCurvature> rows(density.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    const double slope = at.slopes[i];
    const double k = at.excess[i] > 0 ? (instance.risk.p - 1) * at.bound.zeta[i] / at.excess[i] : 0;
    rows[i] = {slope, k,
               (density[i] + 1e-9) * bend(instance.scenarios.loss(), slope) + k * slope * slope};
  }
  return rows;
}

}  // namespace

std::vector<double> fit_hessian(const Instance& instance, const Evaluation& at) {
  const std::vector<RowCurvature> rows = rows_of(instance, at);
  const size_t n = at.x.size(), width = n + 2;
  // Two more columns make the same product yield m and E k s a.
  const std::vector<double> sums =
      gram(rows.size(), width, instance.table.threads, [&](size_t i, Vector to) {
        const double scale = std::sqrt(instance.probability(i) * rows[i].own);
        const ConstVector row = instance.scenarios.row(i);
        for (size_t j = 0; j < n; ++j) to[j] = scale * row[j];
        to[n] = scale > 0 ? instance.probability(i) * rows[i].slope / scale : 0;
        to[n + 1] = to[n] * rows[i].stiffness;
      });
  const ConstVector mean(&sums[n * width], n), cross(&sums[(n + 1) * width], n);
  const std::vector<double> pull = vectors::difference(at.bound.direction, mean);
  double stiffness = 0;
  for (size_t i = 0; i < rows.size(); ++i) stiffness += instance.probability(i) * rows[i].stiffness;
  const double size = instance.risk.c * at.value.semideviation;
  const double coupling = size > 0 ? (instance.risk.p - 1) / size : 0;

  std::vector<double> hessian(n * n);
  for (size_t j = 0; j < n; ++j) {
    const Vector row(&hessian[j * n], n);
    std::copy_n(&sums[j * width], n, row.begin());
    vectors::add(stiffness * mean[j] - cross[j], mean, row);
    vectors::add(-mean[j], cross, row);
    vectors::add(-coupling * pull[j], pull, row);
  }
  return hessian;
}

double mean_curvature(const Instance& instance, const Evaluation& at) {
  const std::vector<RowCurvature> rows = rows_of(instance, at);
  double own = 0, squares = 0, count = 0;
  for (size_t i = 0; i < rows.size(); ++i) own += instance.probability(i) * rows[i].own;
  for (size_t i = 0; i < rows.size(); i += rows.size() / 64 + 1) {
    squares += vectors::dot(instance.scenarios.row(i), instance.scenarios.row(i));
    count += static_cast<double>(at.x.size());
  }
  return own * squares / count;
}

}  // namespace lprisk::detail
