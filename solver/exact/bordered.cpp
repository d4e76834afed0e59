#include <Eigen/Cholesky>
#include <Eigen/LU>

#include <lprisk/solver/exact/bordered.hpp>

namespace lprisk::detail {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

struct BorderedSystem::Factors {
  std::vector<double> storage;
  Index leading;
  Index border;
  MatrixXd reduced = {};  ///< L^-1 times the border's columns.
  VectorXd scale = {};    ///< Equilibrates the Schur complement.
  Eigen::FullPivLU<MatrixXd> schur = {};

  Eigen::Map<MatrixXd> matrix() { return {storage.data(), leading + border, leading + border}; }

  /// Writes L over the lower triangle. The upper one keeps the matrix, for another attempt.
  void factorise_leading_block() {
    Eigen::Ref<MatrixXd> block = matrix().topLeftCorner(leading, leading);
    const VectorXd diagonal = block.diagonal();
    for (const double ridge : {1e-13, 1e-11, 1e-9, 1e-6, 1e-3}) {
      if (Eigen::LLT<Eigen::Ref<MatrixXd>>(block).info() == Eigen::Success) return;
      block.triangularView<Eigen::StrictlyLower>() = block.transpose();
      block.diagonal() = (1 + ridge) * diagonal;
    }
  }
};

BorderedSystem::BorderedSystem(std::vector<double> matrix, std::size_t leading, std::size_t border)
    : factors_(
          new Factors{std::move(matrix), static_cast<Index>(leading), static_cast<Index>(border)}) {
  Factors& f = *factors_;
  f.factorise_leading_block();
  if (border == 0) return;
  f.reduced = f.matrix().topRightCorner(f.leading, f.border);
  const auto lower = f.matrix().topLeftCorner(f.leading, f.leading);
  for (Index k = 0; k < f.border; ++k)
    lower.triangularView<Eigen::Lower>().solveInPlace(f.reduced.col(k));
  const MatrixXd corner = f.matrix().bottomRightCorner(f.border, f.border);
  const MatrixXd removed = f.reduced.transpose().lazyProduct(f.reduced);
  f.scale = (corner.diagonal().cwiseAbs() + removed.diagonal()).unaryExpr([](double size) {
    return size > 0 ? 1 / std::sqrt(size) : 0;
  });
  f.schur.compute(f.scale.asDiagonal() * (corner - removed) * f.scale.asDiagonal());
}

BorderedSystem::~BorderedSystem() = default;

void BorderedSystem::solve(Vector values) const {
  Factors& f = *factors_;
  Eigen::Map<VectorXd> head(values.data(), f.leading), tail(values.data() + f.leading, f.border);
  const auto lower = f.matrix().topLeftCorner(f.leading, f.leading);
  lower.triangularView<Eigen::Lower>().solveInPlace(head);
  if (f.border > 0) {
    const VectorXd scaled = f.scale.cwiseProduct(tail - f.reduced.transpose().lazyProduct(head));
    tail = f.scale.cwiseProduct(VectorXd(f.schur.solve(scaled)));
    head -= f.reduced.lazyProduct(tail);
  }
  lower.transpose().triangularView<Eigen::Upper>().solveInPlace(head);
}

}  // namespace lprisk::detail
