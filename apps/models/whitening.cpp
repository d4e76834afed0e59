#include <cmath>
#include <optional>

#include <Eigen/Cholesky>
#include <Eigen/QR>

#include <lprisk/apps/models/whitening.hpp>
#include <lprisk/solver/kernels/table_gram.hpp>
#include <lprisk/solver/kernels/table_product.hpp>

namespace lprisk::models {
namespace {

using Eigen::Index, Eigen::MatrixXd;
using std::size_t;

size_t rows_of(const Design& design) { return design.entries.size() / (design.features + 1); }

/// Row i's features, times the root of its probability.
void weigh(const Design& design, size_t i, double probability, Vector to) {
  const double scale = std::sqrt(probability) / design.unit;
  const double* row = &design.entries[i * (design.features + 1)];
  for (size_t j = 0; j < design.features; ++j) to[j] = scale * row[j];
}

/// Over `count` evenly spaced rows, which are all of them if there are probabilities.
MatrixXd covariance(const Design& design, size_t count, ConstVector probabilities) {
  const size_t rows = rows_of(design);
  const std::vector<double> sums =
      detail::gram(count, design.features, 1, [&](size_t k, Vector to) {
        weigh(design, k * rows / count,
              probabilities.empty() ? 1 / static_cast<double>(count) : probabilities[k], to);
      });
  const auto n = static_cast<Index>(design.features);
  return Eigen::Map<const MatrixXd>(sums.data(), n, n);
}

/// Quick, but the covariance has the square of the table's condition number. Empty if that is
/// large.
std::optional<MatrixXd> by_cholesky(const Design& design, ConstVector probabilities) {
  if (design.features >= rows_of(design)) return std::nullopt;
  MatrixXd matrix = covariance(design, rows_of(design), probabilities);
  if (Eigen::LLT<Eigen::Ref<MatrixXd>>(matrix).info() != Eigen::Success) return std::nullopt;
  MatrixXd inverse = MatrixXd::Identity(matrix.rows(), matrix.cols());
  matrix.transpose().triangularView<Eigen::Upper>().solveInPlace(inverse);
  return inverse.squaredNorm() < 1e8 ? std::optional(inverse) : std::nullopt;
}

MatrixXd by_householder(const Design& design, ConstVector probabilities) {
  const auto n = static_cast<Index>(design.features);
  const size_t rows = rows_of(design);
  MatrixXd weighted(static_cast<Index>(rows), n);
  Eigen::RowVectorXd row(n);
  for (size_t i = 0; i < rows; ++i) {
    weigh(design, i, probabilities.empty() ? 1 / static_cast<double>(rows) : probabilities[i],
          {row.data(), design.features});
    weighted.row(static_cast<Index>(i)) = row;
  }

  // A = Q R, and W is the pseudo-inverse of R.
  Eigen::ColPivHouseholderQR<Eigen::Ref<MatrixXd>> first(weighted);
  first.setThreshold(1e-10);
  const Index rank = first.rank();
  if (rank == 0) return MatrixXd(n, 0);
  const MatrixXd upper = first.matrixQR().topRows(rank).triangularView<Eigen::Upper>();
  MatrixXd transposed = first.colsPermutation() * upper.transpose();

  // With R' = U T, the pseudo-inverse is U inverse(T').
  const Eigen::HouseholderQR<Eigen::Ref<MatrixXd>> second(transposed);
  MatrixXd inverse = MatrixXd::Identity(n, rank);
  second.matrixQR().topRows(rank).triangularView<Eigen::Upper>().transpose().solveInPlace(
      inverse.topRows(rank));
  inverse.applyOnTheLeft(second.householderQ());

  return inverse;
}

}  // namespace

Whitening whiten(Design& design, ConstVector probabilities) {
  const size_t n = design.features;
  if (n == 0) return {};
  const std::optional<MatrixXd> quick = by_cholesky(design, probabilities);
  const MatrixXd found = quick ? *quick : by_householder(design, probabilities);
  Whitening result{static_cast<size_t>(found.cols()), {}};
  std::vector<double> with_intercept((n + 1) * (result.rank + 1));
  for (size_t j = 0; j < n; ++j) {
    for (size_t k = 0; k < result.rank; ++k) {
      result.matrix.push_back(found(static_cast<Index>(j), static_cast<Index>(k)));
      with_intercept[j * (result.rank + 1) + k] = result.matrix.back();
    }
  }
  with_intercept.back() = 1;
  detail::multiply_rows(design.entries, n + 1, with_intercept);
  design.features = result.rank;
  return result;
}

bool nearly_white(const Design& design, ConstVector probabilities) {
  // With 8 rows a feature, the variances of white features appear to run from 0.42 to 1.83.
  const size_t count = 8 * design.features;
  if (design.features < 48 || 4 * count > rows_of(design) || !probabilities.empty()) return false;
  const MatrixXd sample = covariance(design, count, {});
  const auto is_positive = [&](double sign, double shift) {
    MatrixXd matrix = sign * sample;
    matrix.diagonal().array() += shift;
    return Eigen::LLT<Eigen::Ref<MatrixXd>>(matrix).info() == Eigen::Success;
  };
  return is_positive(1, -kLeastWhiteVariance) && is_positive(-1, 1 / kLeastWhiteVariance);
}

}  // namespace lprisk::models
