#include <cmath>

#include <Eigen/QR>

#include <lprisk/apps/models/whitening.hpp>

namespace lprisk::models {

Whitening whiten(ConstVector table, std::size_t columns, ConstVector probabilities) {
  using Eigen::Index, Eigen::MatrixXd;
  using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  if (columns == 0) return {};
  const auto n = static_cast<Index>(columns);
  const auto rows = static_cast<Index>(table.size() / columns);
  MatrixXd weighted = Eigen::Map<const RowMajor>(table.data(), rows, n);
  if (probabilities.empty()) {
    weighted /= std::sqrt(static_cast<double>(rows));
  } else {
    weighted.array().colwise() *=
        Eigen::Map<const Eigen::ArrayXd>(probabilities.data(), rows).sqrt();
  }

  // A = Q R, and W is the pseudo-inverse of R. A Gram matrix would square the condition number.
  Eigen::ColPivHouseholderQR<Eigen::Ref<MatrixXd>> first(weighted);
  first.setThreshold(1e-10);
  const Index rank = first.rank();
  if (rank == 0) return {};
  const MatrixXd upper = first.matrixQR().topRows(rank).triangularView<Eigen::Upper>();
  MatrixXd transposed = first.colsPermutation() * upper.transpose();

  // With R' = U T, the pseudo-inverse is U inverse(T').
  const Eigen::HouseholderQR<Eigen::Ref<MatrixXd>> second(transposed);
  MatrixXd inverse = MatrixXd::Identity(n, rank);
  second.matrixQR().topRows(rank).triangularView<Eigen::Upper>().transpose().solveInPlace(
      inverse.topRows(rank));
  inverse.applyOnTheLeft(second.householderQ());

  Whitening result{static_cast<std::size_t>(rank),
                   std::vector<double>(static_cast<std::size_t>(inverse.size()))};
  Eigen::Map<RowMajor>(result.matrix.data(), n, rank) = inverse;
  return result;
}

}  // namespace lprisk::models
