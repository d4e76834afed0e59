#include <lprisk/solver/exact/linear_terms.hpp>
#include <lprisk/solver/kernels/table_gram.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {

using std::size_t;
using vectors::dot;

LinearTerms::LinearTerms(Search& search)
    : search_(search),
      instance_(search.instance()),
      anchor_(instance_.table.columns),
      edges_(instance_.table.rows(), instance_.threshold) {
  vectors::add(instance_.centring, instance_.scenarios.mean_row(), anchor_);
  const LinearConstraints& set = search.polytope()->constraints();
  for (size_t j = 0; j < anchor_.size(); ++j) {
    if (set.lower[j] == set.upper[j]) continue;
    bounds_.insert(bounds_.end(), {{j, -1}, {j, 1}});
    edges_.insert(edges_.end(), {-set.lower[j], set.upper[j]});
  }
  const auto add_side = [&](const LinearLimit& limit, double sign, double edge) {
    if (!std::isfinite(edge)) return;
    vectors::scale(sign, normals_.emplace_back(limit.coefficients));
    edges_.push_back(sign * edge);
  };
  for (const LinearLimit& limit : set.limits) {
    if (limit.low == limit.high) continue;
    add_side(limit, -1, limit.low);
    add_side(limit, 1, limit.high);
  }
  for (const LinearLimit& limit : set.limits) {
    if (limit.low < limit.high) continue;
    add_side(limit, 1, limit.high);
    ++equalities_;
  }
}

std::vector<double> LinearTerms::changes(ConstVector dx) const {
  search_.charge();
  std::vector<double> dr = multiply(instance_.table, dx);
  const double shift = dot(anchor_, dx);
  for (double& change : dr) change -= shift;
  dr.reserve(size());
  for (const auto& [index, sign] : bounds_) dr.push_back(sign * dx[index]);
  for (const std::vector<double>& normal : normals_) dr.push_back(dot(normal, dx));
  return dr;
}

std::vector<double> LinearTerms::values(ConstVector x) const {
  return vectors::difference(changes(x), edges_);
}

std::vector<double> LinearTerms::snapped(std::vector<double> x,
                                         const std::function<bool(size_t)>& pressed) const {
  size_t k = instance_.table.rows();
  for (const auto& [index, sign] : bounds_) {
    if (pressed(k)) x[index] = sign * edges_[k];
    ++k;
  }
  return x;
}

// The scenarios and the bounds are eliminated, and the limits form the border.
void LinearTerms::factorise(ConstVector compliances) {
  const size_t rows = instance_.table.rows(), n = anchor_.size(), order = n + normals_.size();
  stiffness_.resize(rows + bounds_.size());
  for (size_t k = 0; k < stiffness_.size(); ++k) stiffness_[k] = 1 / compliances[k];
  search_.charge();
  std::vector<double> matrix = gram(rows, order, instance_.table.threads, [&](size_t i, Vector to) {
    const double scale = std::sqrt(stiffness_[i]);
    const ConstVector row = instance_.scenarios.row(i);
    for (size_t j = 0; j < n; ++j) to[j] = scale * (row[j] - anchor_[j]);
  });
  std::vector<double> diagonal(n);
  for (size_t b = 0; b < bounds_.size(); ++b) diagonal[bounds_[b].index] += stiffness_[rows + b];
  const double rigid = 1e40 * vectors::largest_magnitude(diagonal);  // For a fixed coordinate.
  for (size_t j = 0; j < n; ++j) {
    double& entry = matrix[j * order + j];
    entry += 1e-14 * entry + (diagonal[j] > 0 ? diagonal[j] : rigid);
  }
  for (size_t k = n; k < order; ++k) {
    for (size_t j = 0; j < n; ++j)
      matrix[k * order + j] = matrix[j * order + k] = normals_[k - n][j];
    matrix[k * order + k] = -compliances[stiffness_.size() + k - n];
  }
  factors_.emplace(std::move(matrix), n, normals_.size());
}

LinearTerms::Step LinearTerms::solve(ConstVector y, ConstVector offsets) const {
  const size_t rows = instance_.table.rows(), n = anchor_.size(), border = stiffness_.size();
  std::vector<double> pushes(size());
  for (size_t k = 0; k < border; ++k) pushes[k] = stiffness_[k] * offsets[k] - y[k];
  search_.charge();
  std::vector<double> force = combine_rows(instance_.table, ConstVector(pushes).first(rows));
  vectors::add(-std::reduce(pushes.data(), pushes.data() + rows), anchor_, force);
  vectors::add(-instance_.mean_weight, instance_.scenarios.mean_row(), force);
  for (size_t b = 0; b < bounds_.size(); ++b) {
    force[bounds_[b].index] += bounds_[b].sign * pushes[rows + b];
  }
  for (size_t k = border; k < size(); ++k) {
    vectors::add(-y[k], normals_[k - border], force);
    force.push_back(offsets[k]);
  }
  factors_->solve(force);

  Step step{{force.data(), force.data() + n}, changes({force.data(), n}), std::move(pushes)};
  for (size_t k = 0; k < border; ++k) step.dy[k] = stiffness_[k] * (step.dr[k] - offsets[k]);
  std::copy(force.data() + n, force.data() + force.size(), step.dy.data() + border);
  return step;
}

}  // namespace lprisk::detail
