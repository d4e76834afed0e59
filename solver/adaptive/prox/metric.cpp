#include <lprisk/solver/adaptive/prox/metric.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {

// The corrections come from an orthonormal basis for the vectors (D^(-1/2) f_i, e_i). A normal is a
// factor of infinite weight, so it has no e_i. Gram-Schmidt loses half the digits that the
// Sherman-Morrison formula would, which matters when M is nearly singular.
Metric::Metric(std::vector<double> diagonal, RowList factors, const RowList& normals)
    : diagonal_(std::move(diagonal)), factors_(std::move(factors)), reciprocals_(diagonal_) {
  for (double& entry : reciprocals_) entry = 1 / entry;
  std::vector<double> roots = reciprocals_;
  for (double& entry : roots) entry = std::sqrt(entry);

  RowList tails;
  const auto take = [&](std::vector<double> head, std::vector<double> tail) {
    for (std::size_t j = 0; j < head.size(); ++j) head[j] *= roots[j];
    const double before = dot(head, head);
    for (std::size_t i = 0; i < tails.size(); ++i) {
      const double share = dot(corrections_[i], head) + dot(tails[i], tail);
      add_multiple(-share, corrections_[i], head);
      add_multiple(-share, tails[i], tail);
    }
    const double after = dot(head, head) + dot(tail, tail);
    if (!(after > 1e-24 * before)) return;
    vectors::scale(1 / std::sqrt(after), head);
    vectors::scale(1 / std::sqrt(after), tail);
    corrections_.push_back(std::move(head));
    tails.push_back(std::move(tail));
  };
  for (const std::vector<double>& normal : normals) take(normal, {});
  for (std::size_t i = 0; i < factors_.size(); ++i) {
    std::vector<double> unit(i + 1);
    unit[i] = 1;
    take(factors_[i], std::move(unit));
  }
  for (std::vector<double>& correction : corrections_) {
    for (std::size_t j = 0; j < roots.size(); ++j) correction[j] *= roots[j];
  }
}

double Metric::norm(ConstVector move) const {
  const auto term = [&](std::size_t j) { return diagonal_[j] * move[j] * move[j]; };
  return std::sqrt(sum_over(move.size(), term) + squared_image(factors_, move));
}

double Metric::dual_norm(ConstVector direction) const {
  const auto term = [&](std::size_t j) { return reciprocals_[j] * direction[j] * direction[j]; };
  const double whole = sum_over(direction.size(), term);
  return std::sqrt(std::max(whole - squared_image(corrections_, direction), 1e-15 * whole));
}

void Metric::solve(ConstVector direction, Vector move) const {
  for (std::size_t j = 0; j < move.size(); ++j) move[j] = reciprocals_[j] * direction[j];
  subtract_gram_product(corrections_, direction, move);
}

}  // namespace lprisk::detail
